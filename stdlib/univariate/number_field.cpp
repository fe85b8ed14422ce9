#include "univariate/number_field.hpp"

#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#include <cmath>

#include "ring/substitution.hpp"

namespace polymat::univariate {
namespace {

/// Without repeats.
std::vector<std::uint64_t> roots_modulo(const Block<Integer>& polynomial, std::uint64_t prime) {
  nmod_poly_t f;
  nmod_poly_init(f, prime);
  for (slong e = 0; const Integer& c : polynomial.coefficients) nmod_poly_set_coeff_ui(f, e++, c.residue(prime));
  nmod_poly_factor_t linear;
  nmod_poly_factor_init(linear);
  nmod_poly_roots(linear, f, /*with_multiplicity=*/0);
  std::vector<std::uint64_t> roots;
  for (slong k = 0; k < linear->num; ++k) roots.push_back(nmod_neg(nmod_poly_get_coeff_ui(linear->p + k, 0), f->mod));
  nmod_poly_factor_clear(linear);
  nmod_poly_clear(f);
  return roots;
}

std::vector<std::vector<std::uint64_t>> inverted(std::vector<std::vector<std::uint64_t>> table, std::uint64_t prime) {
  nmod_mat_t A;
  nmod_mat_init(A, std::ssize(table), std::ssize(table), prime);
  for (std::size_t i = 0; i < table.size(); ++i) std::copy(table[i].begin(), table[i].end(), &nmod_mat_entry(A, i, 0));
  nmod_mat_inv(A, A);
  for (std::size_t i = 0; i < table.size(); ++i) std::copy_n(&nmod_mat_entry(A, i, 0), table.size(), table[i].begin());
  nmod_mat_clear(A);
  return table;
}

/// The one image of a row of coordinates at which the products of powers have these values.
Block<std::uint64_t> image_at(const WordField& field, const Block<std::uint64_t>& row,
                              const std::vector<std::uint64_t>& values) {
  Block<std::uint64_t> image{row.width / values.size()};
  if (row.is_zero()) return image;
  image.coefficients.resize((row.degree() + 1) * image.width);
  const std::span terms(row.coefficients);
  for (std::size_t start = 0; start < terms.size(); start += image.width) {
    field.add_multiple(&image.coefficients[start / row.width * image.width], values[start % row.width / image.width],
                       terms.subspan(start, std::min(image.width, terms.size() - start)));
  }
  trim<WordField>(image);
  return image;
}

}  // namespace

NumberField::NumberField(const Ring& ring) : ring_(ring), flattened_(ring.flattened()), powers_(1) {
  for (std::size_t place = ring.variable_count(); const AlgebraicNumber& number : ring.field().algebraic_numbers()) {
    const Matrix minimal = Matrix::from_row(flattened_, {number.polynomial_in(flattened_, place)});
    polynomials_.push_back(rational_rows(minimal, {flattened_, place++}).front().numerators.front());
    const std::vector<Exponents> before = std::exchange(powers_, {});
    for (unsigned long e = 0; e < polynomials_.back().degree(); ++e) {
      for (const Exponents& exponents : before) powers_.emplace_back(exponents).push_back(e);
    }
  }
}

std::optional<NumberField> NumberField::of(const Ring& ring) {
  constexpr std::size_t most_primes_to_try = 100;
  const Field& field = ring.field();
  if (field.is_finite() || field.is_prime_field() || !field.parameters.empty()) return std::nullopt;
  const NumberField numbers(ring);
  Primes primes(Primes::Bits::word);
  for (std::size_t k = 0; k < most_primes_to_try; ++k) {
    if (numbers.splits_at(primes.next())) return numbers;
  }
  return std::nullopt;
}

Matrix NumberField::coordinates(const Matrix& A) const {
  const Matrix flat = A.map(flattened_, [&](const Polynomial& p) { return flatten(p, flattened_).first; });
  Matrix all(flattened_, A.rows(), 0);
  for (const Exponents& exponents : powers_) {
    all = beside(all, flat.map([&](Polynomial p) {
      for (std::size_t k = 0; k < exponents.size(); ++k) p = p.coefficient_of(ring_.variable_count() + k, exponents[k]);
      return p;
    }));
  }
  return all;
}

Matrix NumberField::from_coordinates(const Matrix& all) const {
  const std::size_t cols = all.cols() / degree();
  Matrix flat(flattened_, all.rows(), cols);
  for (std::size_t t = 0; t < degree(); ++t) {
    Exponents monomial(ring_.variable_count());
    monomial.insert(monomial.end(), powers_[t].begin(), powers_[t].end());
    flat =
        flat + Polynomial::monomial(flattened_, monomial) * all.select_columns(index_range(t * cols, (t + 1) * cols));
  }
  return transfer(flat, ring_);
}

// A root times the leading coefficient is integral, and by Cauchy's bound below the sum of the coefficients' sizes.
double NumberField::excess_bits() const {
  double bits = std::log2(static_cast<double>(degree()));
  for (const Block<Integer>& polynomial : polynomials_) {
    flint_bitcnt_t largest = 0;
    for (const Integer& c : polynomial.coefficients) largest = std::max(largest, fmpz_bits(c.get()));
    bits += static_cast<double>((polynomial.degree() - 1) * (largest + 1));
  }
  return bits;
}

std::optional<NumberField::Table> NumberField::values_at(std::uint64_t prime) const {
  nmod_t modulus;
  nmod_init(&modulus, prime);
  Table table{{1}};
  for (const Block<Integer>& polynomial : polynomials_) {
    const std::vector<std::uint64_t> roots = roots_modulo(polynomial, prime);
    if (roots.size() < polynomial.degree()) return std::nullopt;
    for (const std::vector<std::uint64_t>& before : std::exchange(table, {})) {
      for (const std::uint64_t root : roots) {
        std::vector<std::uint64_t>& values = table.emplace_back(before);
        while (values.size() < before.size() * roots.size())
          values.push_back(nmod_mul(values[values.size() - before.size()], root, modulus));
      }
    }
  }
  return table;
}

Image<std::uint64_t> NumberField::on_coordinates(const ModularAlgorithm& algorithm, const WordField& field,
                                                 const Rows<std::uint64_t>& rows) const {
  const Table values = values_at(field.prime()).value();
  std::vector<Image<std::uint64_t>> images;
  for (const std::vector<std::uint64_t>& of_image : values) {
    Rows<std::uint64_t> image;
    for (const Row<std::uint64_t>& row : rows) image.push_back({image_at(field, row[0], of_image)});
    images.push_back(algorithm(field, std::move(image)));
    if (images.back().leads != images.front().leads) return {.is_unlucky = true};
  }
  Image<std::uint64_t> result{Rows<std::uint64_t>(images.front().rows.size()), images.front().leads};
  for (const std::vector<std::uint64_t>& weights : inverted(values, field.prime())) {
    for (std::size_t i = 0; i < result.rows.size(); ++i) {
      for (std::size_t part = 0; part < images.front().rows[i].size(); ++part) {
        auto& block = result.rows[i].emplace_back(Block<std::uint64_t>{images.front().rows[i][part].width});
        for (std::size_t k = 0; k < images.size(); ++k)
          add_multiple(field, block, weights[k], 0, images[k].rows[i][part]);
      }
    }
  }
  return result;
}

}  // namespace polymat::univariate
