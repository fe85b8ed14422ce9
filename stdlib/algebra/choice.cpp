#include "algebra/choice.hpp"

#include "algebra/rings.hpp"
#include "coefficients/finite_fields.hpp"
#include "engines/groebner/monomials.hpp"
#include "ring/parameters.hpp"

namespace polymat {
namespace {

/// Whether dense rows take at most so many coefficients for each term of A, besides some `spare` ones.
bool has_few_zeros(const Matrix& A, double for_a_term, double spare = 0) {
  const double coefficients = static_cast<double>(A.degree()) * static_cast<double>(A.rows() * A.cols());
  return coefficients <= spare + for_a_term * static_cast<double>(A.term_count());
}

bool is_sparse_for_its_degree(const Matrix& A) {
  constexpr double coefficients_for_a_term = 16;
  return !has_few_zeros(A, coefficients_for_a_term);
}

}  // namespace

bool has_high_degree(const Matrix& A) {
  return A.degree() > static_cast<long>(50 * std::max<std::size_t>(std::min(A.rows(), A.cols()), 4));
}

bool may_swell_in_dense_rows(const Matrix& A) {
  if (!has_high_degree(A)) return false;
  const Field& field = A.ring().field();
  return is_sparse_for_its_degree(A) || !field.parameters.empty() ||
         (!field.is_finite() && std::ranges::any_of(A.entries(), &Polynomial::is_unit));
}

bool fits_dense_rows(const Matrix& A) {
  constexpr long degree_that_always_fits = 2000;
  constexpr double coefficients_for_a_term = 64;
  constexpr double spare_modulo_primes = 1 << 22;
  if (!meets(A.ring(), Need::field) || !meets(A.ring(), Need::degrees)) return false;
  // This is asked often, and most matrices show a second variable at once.
  Indices held;
  for (const Polynomial& p : A.entries()) {
    if (p.is_constant()) continue;
    if (held.empty()) held = p.variables();
    if (held.size() > 1 || p.variables() != held) return false;
  }
  if (A.degree() <= degree_that_always_fits) return true;
  const Field& field = A.ring().field();
  const bool is_nearly_linear = field.is_finite() ? field.is_prime_field() : field.parameters.empty();
  return has_few_zeros(A, coefficients_for_a_term, is_nearly_linear ? spare_modulo_primes : 0);
}

bool is_suited_to_multipliers(const Matrix& A) {
  constexpr std::size_t least_constants = 100;
  constexpr std::size_t least_terms_with_parameters = 24;
  constexpr std::size_t most_parameters = 2;
  if (!fits_dense_rows(A) || may_swell_in_dense_rows(A) || (A.degree() <= 0 && A.term_count() < least_constants))
    return false;
  const Field& field = A.ring().field();
  if (field.is_finite() && !field.is_prime_field() && !Powers::serve(field) && has_high_degree(A)) return false;
  return field.parameters.empty() ||
         (A.term_count() >= least_terms_with_parameters && count_parameters(A.entries()) <= most_parameters);
}

bool is_suited(const Matrix& A) {
  const Field& field = A.ring().field();
  return is_suited_to_multipliers(A) && (field.is_finite() || field.is_prime_field() || !has_high_degree(A));
}

bool is_best_dense(const Matrix& A) {
  constexpr std::size_t least_size = 4;
  constexpr std::size_t least_terms = 40;
  constexpr std::size_t size_for_any_degree = 8;
  const std::size_t size = std::min(A.rows(), A.cols());
  const Field& field = A.ring().field();
  if (size < least_size || A.term_count() < least_terms || !is_suited(A)) return false;
  if (!has_high_degree(A)) return field.is_prime_field() || Powers::serve(field);
  return field.is_prime_field() && size >= size_for_any_degree && !is_sparse_for_its_degree(A);
}

bool suits_frame(const Matrix& A) {
  return meets(A.ring(), Need::field) && meets(A.ring(), Need::degrees) && A.variables().size() > 1 &&
         A.degree() <= static_cast<long>(MonomialLayout::max_degree);
}

}  // namespace polymat
