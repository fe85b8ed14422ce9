// A polynomial in two variables is factored from a point at which it stays square-free. Where the field has no such
// point, FLINT lifts modulo the powers of an irreducible polynomial, and before 3.5 it aborts once it must raise the
// power. Here the point is taken from a larger field, and conjugate factors are multiplied together.

#include <flint/fq_nmod.h>
#include <flint/fq_nmod_embed.h>
#include <flint/fq_nmod_mpoly_factor.h>
#include <flint/n_poly.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_mpoly_factor.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#include <algorithm>
#include <vector>

#include "corrections/corrections.hpp"

const char polymat::corrections::of_small_fields = 0;

namespace {

/// Owns GF(p^degree). Its polynomial is the first irreducible one whose lower coefficients are the digits of a counter.
class ResidueField {
 public:
  ResidueField(ulong p, slong degree) {
    nmod_poly_t minimal;
    nmod_poly_init(minimal, p);
    nmod_poly_set_coeff_ui(minimal, degree, 1);
    for (ulong counter = 1; counter == 1 || nmod_poly_is_irreducible(minimal) == 0; ++counter) {
      for (ulong rest = counter, k = 0; rest > 0; rest /= p)
        nmod_poly_set_coeff_ui(minimal, static_cast<slong>(k++), rest % p);
    }
    fq_nmod_ctx_init_modulus(&value_, minimal, "w");
    nmod_poly_clear(minimal);
  }
  ResidueField(const ResidueField&) = delete;
  ResidueField& operator=(const ResidueField&) = delete;
  ~ResidueField() { fq_nmod_ctx_clear(&value_); }
  const fq_nmod_ctx_struct* get() const { return &value_; }

 private:
  fq_nmod_ctx_struct value_{};
};

/// Owns a polynomial in two variables over GF(p^k). Each coefficient is a run of k residues.
class Bivariate {
 public:
  Bivariate() { n_bpoly_init(&value_); }
  Bivariate(const Bivariate&) = delete;
  Bivariate& operator=(const Bivariate&) = delete;
  ~Bivariate() { n_bpoly_clear(&value_); }
  n_bpoly_struct* get() { return &value_; }

 private:
  n_bpoly_struct value_{};
};

/// A map between fields that is linear over GF(p), and takes no coefficient that it meets to 0.
class LinearMap {
 public:
  LinearMap(const fq_nmod_ctx_struct* from, const fq_nmod_ctx_struct* to) {
    nmod_mat_init(&matrix_, fq_nmod_ctx_degree(to), fq_nmod_ctx_degree(from), from->mod.n);
  }
  LinearMap(const LinearMap&) = delete;
  LinearMap& operator=(const LinearMap&) = delete;
  ~LinearMap() { nmod_mat_clear(&matrix_); }
  nmod_mat_struct* get() { return &matrix_; }

  void apply(n_poly_struct* image, const n_poly_struct* p) const {
    n_poly_fit_length(image, matrix_.r * p->length);
    image->length = p->length;
    for (slong k = 0; k < p->length; ++k)
      nmod_mat_mul_nmod_vec(image->coeffs + k * matrix_.r, &matrix_, p->coeffs + k * matrix_.c, matrix_.c);
  }
  void apply(n_bpoly_struct* image, const n_bpoly_struct* p) const {
    n_bpoly_fit_length(image, p->length);
    image->length = p->length;
    for (slong k = 0; k < p->length; ++k) apply(image->coeffs + k, p->coeffs + k);
  }

 private:
  nmod_mat_struct matrix_{};
};

class LargerField {
 public:
  LargerField(const fq_nmod_ctx_struct* small, slong degree)
      : small_(small),
        large_(small->mod.n, degree * fq_nmod_ctx_degree(small)),
        up_(small, large_.get()),
        down_(large_.get(), small),
        frobenius_(large_.get(), large_.get()) {
    fq_nmod_t generator;
    fq_nmod_t image;
    nmod_poly_t minimal;
    fq_nmod_init(generator, small);
    fq_nmod_init(image, large_.get());
    nmod_poly_init(minimal, small->mod.n);
    nmod_poly_set(minimal, small->modulus);
    fq_nmod_embed_gens(generator, image, minimal, small, large_.get());
    fq_nmod_embed_matrices(up_.get(), down_.get(), generator, small, image, large_.get(), minimal);
    fq_nmod_gen(image, large_.get());
    fq_nmod_frobenius(image, image, fq_nmod_ctx_degree(small), large_.get());
    fq_nmod_embed_composition_matrix(frobenius_.get(), image, large_.get());
    nmod_poly_clear(minimal);
    fq_nmod_clear(image, large_.get());
    fq_nmod_clear(generator, small);
  }

  /// Over the small field. False if the large one has no good point either.
  bool factor(n_tpoly_struct* primes, const n_bpoly_struct* primitive) const {
    Bivariate image;
    up_.apply(image.get(), primitive);
    n_poly_t content;
    n_tpoly_t parts;
    n_poly_init(content);
    n_tpoly_init(parts);
    const bool is_factored = n_fq_bpoly_factor_smprime(content, parts, image.get(), 1, large_.get()) != 0;
    primes->length = 0;
    for (slong i = 0; is_factored && i < parts->length; ++i) add_norm(primes, parts->coeffs + i);
    n_tpoly_clear(parts);
    n_poly_clear(content);
    return is_factored;
  }

 private:
  /// The product of the distinct conjugates of a prime, unless the list has it.
  void add_norm(n_tpoly_struct* primes, n_bpoly_struct* prime) const {
    make_monic(prime);
    Bivariate norm;
    Bivariate conjugate;
    Bivariate next;
    n_fq_bpoly_set(norm.get(), prime, large_.get());
    frobenius_.apply(conjugate.get(), prime);
    while (n_fq_bpoly_equal(conjugate.get(), prime, large_.get()) == 0) {
      n_fq_bpoly_mul(next.get(), norm.get(), conjugate.get(), large_.get());
      n_bpoly_swap(norm.get(), next.get());
      frobenius_.apply(next.get(), conjugate.get());
      n_bpoly_swap(conjugate.get(), next.get());
    }
    n_tpoly_fit_length(primes, primes->length + 1);
    n_bpoly_struct* last = primes->coeffs + primes->length;
    down_.apply(last, norm.get());
    const auto is_same = [&](const n_bpoly_struct& known) { return n_fq_bpoly_equal(&known, last, small_) != 0; };
    if (std::none_of(primes->coeffs, last, is_same)) ++primes->length;
  }

  void make_monic(n_bpoly_struct* p) const {
    const slong degree = fq_nmod_ctx_degree(large_.get());
    const n_poly_struct& lead = p->coeffs[p->length - 1];
    std::vector<ulong> inverse(static_cast<std::size_t>(degree));
    n_fq_inv(inverse.data(), lead.coeffs + degree * (lead.length - 1), large_.get());
    n_fq_bpoly_scalar_mul_n_fq(p, inverse.data(), large_.get());
  }

  const fq_nmod_ctx_struct* small_;
  ResidueField large_;
  LinearMap up_;
  LinearMap down_;
  LinearMap frobenius_;
};

void factor_in_larger_field(n_poly_t content, n_tpoly_t primes, n_bpoly_t p, const fq_nmod_ctx_t field) {
  n_fq_bpoly_make_primitive(content, p, field);
  slong degree = 2;
  while (!LargerField(field, degree).factor(primes, p)) ++degree;
}

}  // namespace

extern "C" int n_fq_bpoly_factor_lgprime(n_poly_t content, n_tpoly_t primes, n_bpoly_t p, const fq_nmod_ctx_t field,
                                         flint_rand_t /*random*/) {
  factor_in_larger_field(content, primes, p, field);
  return 1;
}

extern "C" void n_bpoly_mod_factor_lgprime(n_poly_t content, n_tpoly_t primes, n_bpoly_t p, nmod_t modulus) {
  factor_in_larger_field(content, primes, p, ResidueField(modulus.n, 1).get());
}
