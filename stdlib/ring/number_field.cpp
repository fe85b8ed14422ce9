#include "ring/number_field.hpp"

#include <flint/fq_nmod.h>
#include <flint/fq_nmod_mpoly.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#include <map>

#include "modular/primes.hpp"
#include "modular/reconstruction.hpp"
#include "ring/divisibility.hpp"
#include "ring/extension.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

/// A polynomial in the algebraic number, modulo a prime.
class Residue {
 public:
  explicit Residue(ulong prime) { nmod_poly_init(&value_, prime); }
  Residue(const Residue&) = delete;
  Residue& operator=(const Residue&) = delete;
  ~Residue() { nmod_poly_clear(&value_); }
  nmod_poly_struct* get() { return &value_; }
  const nmod_poly_struct* get() const { return &value_; }

 private:
  nmod_poly_struct value_{};
};

/// By the exponents of the other generators, largest first.
using Image = std::map<Exponents, Residue, std::greater<>>;

/// Of the primitive integer multiple.
Image image_of(const FlintPolynomial& p, ulong prime) {
  Image image;
  Exponents exponents;
  for (std::size_t i = 0; i < p.length(); ++i) {
    p.read_exponents(i, exponents);
    const auto power = static_cast<slong>(exponents.back());
    exponents.pop_back();
    nmod_poly_set_coeff_ui(image.try_emplace(exponents, prime).first->second.get(), power,
                           fmpz_fdiv_ui(p.rational()->zpoly->coeffs + i, prime));
  }
  return image;
}

/// Adds `weight` times the monic gcd over the field that one factor of the minimal polynomial defines.
void add_gcd(const Image& a, const Image& b, const nmod_poly_struct* modulus, const Residue& weight, Image& total) {
  const ulong prime = modulus->mod.n;
  fq_nmod_ctx_t field;
  fq_nmod_ctx_init_modulus(field, modulus, "t");
  fq_nmod_mpoly_ctx_t ring;
  Exponents exponents = a.begin()->first;
  fq_nmod_mpoly_ctx_init(ring, static_cast<slong>(exponents.size()), ORD_LEX, field);
  std::array<fq_nmod_mpoly_struct, 3> polynomials{};
  auto& [first, second, common] = polynomials;
  for (auto& p : polynomials) fq_nmod_mpoly_init(&p, ring);
  Residue coefficient(prime);
  for (const auto& [image, p] : {std::pair(&a, &first), {&b, &second}}) {
    for (const auto& [monomial, residue] : *image) {
      nmod_poly_rem(coefficient.get(), residue.get(), modulus);
      fq_nmod_mpoly_push_term_fq_nmod_ui(p, coefficient.get(), monomial.data(), ring);
    }
    fq_nmod_mpoly_combine_like_terms(p, ring);
  }
  fq_nmod_mpoly_gcd(&common, &first, &second, ring);
  for (slong i = 0; i < fq_nmod_mpoly_length(&common, ring); ++i) {
    fq_nmod_mpoly_get_term_exp_ui(exponents.data(), &common, i, ring);
    fq_nmod_mpoly_get_term_coeff_fq_nmod(coefficient.get(), &common, i, ring);
    nmod_poly_mul(coefficient.get(), coefficient.get(), weight.get());
    nmod_poly_struct* sum = total.try_emplace(exponents, prime).first->second.get();
    nmod_poly_add(sum, sum, coefficient.get());
  }
  for (auto& p : polynomials) fq_nmod_mpoly_clear(&p, ring);
  fq_nmod_mpoly_ctx_clear(ring);
  fq_nmod_ctx_clear(field);
}

/// Empty if the prime is of no use. Otherwise its leading monomial is at least that of the true gcd.
Image gcd_modulo(const FlintPolynomial& a, const FlintPolynomial& b, const FlintPolynomial& minimal, ulong prime) {
  const Image first = image_of(a, prime);
  const Image second = image_of(b, prime);
  const Image minimal_image = image_of(minimal, prime);
  const nmod_poly_struct* m = minimal_image.begin()->second.get();
  Residue scratch(prime);
  if (nmod_poly_degree(m) != minimal.degree() || nmod_poly_is_squarefree(m) == 0) return {};
  nmod_poly_gcd(scratch.get(), first.begin()->second.get(), m);
  if (nmod_poly_is_one(scratch.get()) == 0) return {};

  Image total;
  nmod_poly_factor_t factors;
  nmod_poly_factor_init(factors);
  nmod_poly_factor(factors, m);
  for (const nmod_poly_struct& factor : std::span(factors->p, static_cast<std::size_t>(factors->num))) {
    Residue idempotent(prime);
    Residue unused(prime);
    Residue others(prime);
    nmod_poly_div(others.get(), m, &factor);
    nmod_poly_xgcd(scratch.get(), idempotent.get(), unused.get(), others.get(), &factor);
    nmod_poly_mul(idempotent.get(), idempotent.get(), others.get());
    add_gcd(first, second, &factor, idempotent, total);
  }
  nmod_poly_factor_clear(factors);
  for (auto& entry : total) nmod_poly_rem(entry.second.get(), entry.second.get(), m);
  if (!total.empty() && nmod_poly_is_one(total.begin()->second.get()) == 0) return {};
  return total;
}

/// The images for one leading monomial, joined by the Chinese remainder theorem.
class Remainders {
 public:
  void add(const Image& image, ulong prime) {
    const Exponents& lead = image.begin()->first;
    if (!primes_.empty() && lead > lead_) return;
    if (primes_.empty() || lead < lead_) *this = {};
    lead_ = lead;
    primes_.push_back(prime);
    for (const auto& [monomial, residue] : image) {
      for (slong k = 0; k < nmod_poly_length(residue.get()); ++k) {
        Exponents key = monomial;
        key.push_back(static_cast<unsigned long>(k));
        residues_[key].resize(primes_.size());
        residues_[key].back() = nmod_poly_get_coeff_ui(residue.get(), k);
      }
    }
    for (auto& entry : residues_) entry.second.resize(primes_.size());
  }

  /// Up to a constant.
  std::optional<Polynomial> reconstructed(const Ring& ring) const {
    const std::vector<std::pair<Exponents, std::vector<ulong>>> terms(residues_.begin(), residues_.end());
    const auto read = [&](std::size_t k, std::vector<ulong>& residues) { residues = terms[k].second; };
    const auto numerators = Reconstruction(primes_).numerators(terms.size(), read);
    if (!numerators) return std::nullopt;
    FlintPolynomial p(ring.flint());
    for (std::size_t k = 0; k < terms.size(); ++k) p.push_term({(*numerators)[k], Integer(1)}, terms[k].first);
    p.finish();
    return Polynomial(ring, std::move(p));
  }

 private:
  Exponents lead_;
  std::vector<ulong> primes_;
  std::map<Exponents, std::vector<ulong>> residues_;
};

/// Trager's method: where the norm of a square-free p has a simple factor, p has an irreducible one. The rest is
/// shifted, each time differently, until its norm is square-free.
void split_by_norm(const Polynomial& p, long attempt, Polynomials& primes) {
  const Ring& ring = p.ring();
  const Extension& extension = *ring.extension();
  const auto shifted = [&](Polynomial q, long direction) {
    Polynomial step = Polynomial(ring, direction * attempt) * Polynomial::named(ring, extension.root());
    for (const std::size_t z : p.variables()) {
      q = substitute(q, z, Polynomial::variable(ring, z) + step);
      step = step * Polynomial(ring, attempt);
    }
    return q;
  };
  const Polynomial moved = shifted(p, 1);
  const FlintPolynomial conjugates =
      extension.holds_root(moved.flint()) ? extension.conjugates(moved.flint()) : moved.flint();
  for (auto& [found, exponent] : extension.reduced(moved.flint() * conjugates).factor()) {
    const Polynomial norm(ring, std::move(found));
    if (norm.is_constant()) continue;
    const Polynomial part = shifted(gcd(moved, norm), -1);
    if (exponent == 1 || part.degree() == 1) {
      primes.push_back(part);
    } else {
      split_by_norm(part, attempt + 1, primes);
    }
  }
}

}  // namespace

// Encarnación's method. A candidate that divides both is the gcd, since no image has too small a leading monomial.
Polynomial gcd_over_number_field(const Polynomial& a, const Polynomial& b) {
  Remainders remainders;
  for (Primes primes(Primes::Bits::word);;) {
    const ulong prime = primes.next();
    const Image image = gcd_modulo(a.flint(), b.flint(), a.ring().extension()->minimal_polynomial(), prime);
    if (image.empty()) continue;
    remainders.add(image, prime);
    const auto candidate = remainders.reconstructed(a.ring());
    if (candidate && divides(*candidate, a) && divides(*candidate, b)) return *candidate;
  }
}

Polynomials primes_over_number_field(const Polynomial& p) {
  Polynomial repeated = p;
  for (const std::size_t z : p.variables()) repeated = gcd(repeated, derivative(p, z));
  Polynomials primes;
  split_by_norm(p / repeated, 0, primes);
  return primes;
}

}  // namespace polymat
