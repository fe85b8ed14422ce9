#include "algebra/choice.hpp"

#include "algebra/rings.hpp"
#include "coefficients/finite_fields.hpp"
#include "engines/groebner/monomials.hpp"
#include "ring/parameters.hpp"

namespace polymat {
namespace {

bool has_high_degree(const Matrix& A) {
  return A.degree() > static_cast<long>(50 * std::max<std::size_t>(std::min(A.rows(), A.cols()), 4));
}

/// Of high degree in one variable over GF(p), with a fair share of the terms that its degree allows.
bool suits_approximants(const Matrix& A) {
  constexpr double most_words_for_a_term = 16;
  const Ring& ring = A.ring();
  if (!Residues::serve(ring.field()) || !meets(ring, Need::degrees) || !has_high_degree(A)) return false;
  const double words = static_cast<double>(A.degree()) * static_cast<double>(A.rows() * A.cols());
  return words <= most_words_for_a_term * static_cast<double>(A.term_count()) && A.variables().size() == 1;
}

}  // namespace

bool has_low_degree(const Matrix& A) {
  if (!meets(A.ring(), Need::field) || !meets(A.ring(), Need::degrees) || has_high_degree(A)) return false;
  // This is asked often, and most matrices show a second variable at once.
  Indices held;
  for (const Polynomial& p : A.entries()) {
    if (p.is_constant()) continue;
    if (held.empty()) held = p.variables();
    if (held.size() > 1 || p.variables() != held) return false;
  }
  return true;
}

bool is_suited(const Matrix& A) {
  constexpr std::size_t least_constants = 100;
  constexpr std::size_t least_terms_with_parameters = 24;
  constexpr std::size_t most_parameters = 2;
  if (!has_low_degree(A) || (A.degree() <= 0 && A.term_count() < least_constants)) return false;
  return A.ring().field().parameters.empty() ||
         (A.term_count() >= least_terms_with_parameters && count_parameters(A.entries()) <= most_parameters);
}

bool is_suited_to_kernels(const Matrix& A) { return is_suited(A) || suits_approximants(A); }

bool is_best_dense(const Matrix& A) {
  constexpr std::size_t least_size = 4;
  constexpr std::size_t least_terms = 40;
  return std::min(A.rows(), A.cols()) >= least_size && A.term_count() >= least_terms &&
         (A.ring().field().is_prime_field() || Powers::serve(A.ring().field())) && is_suited(A);
}

bool has_dense_determinant(const Matrix& A) {
  constexpr std::size_t least_size = 8;
  return is_best_dense(A) || (A.rows() >= least_size && suits_approximants(A));
}

bool suits_frame(const Matrix& A) {
  return meets(A.ring(), Need::field) && meets(A.ring(), Need::degrees) && A.variables().size() > 1 &&
         A.degree() <= static_cast<long>(MonomialLayout::max_degree);
}

}  // namespace polymat
