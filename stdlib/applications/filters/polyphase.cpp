#include "applications/filters/polyphase.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "algebra/linear.hpp"
#include "base/errors.hpp"
#include "base/text.hpp"
#include "ring/terms.hpp"

namespace polymat {
namespace {

Shift image_under(const std::vector<Shift>& M, const Shift& v) {
  Shift image;
  for (const Shift& row : M) image.push_back(std::inner_product(row.begin(), row.end(), v.begin(), 0L));
  return image;
}

Shift added(Shift a, const Shift& b, long times = 1) {
  for (std::size_t k = 0; k < a.size(); ++k) a[k] += times * b[k];
  return a;
}

long small_integer(const Polynomial& p) {
  constexpr long largest = 100'000;
  constexpr std::size_t bits_that_fit = 40;
  const long value = p.height() > bits_that_fit ? largest + 1 : std::stol(p.to_string());
  if (std::abs(value) > largest)
    throw LimitError(fmt::format("a sampling matrix has at most {} cosets, and no larger entry or cofactor", largest));
  return value;
}

}  // namespace

Sampling::Sampling(std::vector<Shift> M, Context& context) : M_(std::move(M)) {
  const std::size_t n = M_.size();
  const Ring integers(Field::rationals(), {});
  Matrix A(integers, n, n);
  for (std::size_t k = 0; k < n * n; ++k) small_integer(A(k / n, k % n) = Polynomial(integers, M_[k / n][k % n]));
  const auto [adjugate, det] = cramer(A, Matrix::identity(integers, n), context);
  if (det.is_zero()) throw MathError("the sampling matrix is singular");
  count_ = std::abs(small_integer(det));
  inverse_.resize(n);
  for (std::size_t k = 0; k < n * n; ++k)
    inverse_[k / n].push_back(small_integer(adjugate.entries()[k]) * small_integer(det) / count_);
  places_.emplace(cosets_.emplace_back(n), 0);
  for (std::size_t done = 0; done < cosets_.size(); ++done) {
    for (std::size_t z = 0; z < n; ++z) {
      Shift next = cosets_[done];
      ++next[z];
      next = divided(next).second;
      if (places_.emplace(next, cosets_.size()).second) cosets_.push_back(next);
    }
  }
}

std::pair<Shift, Shift> Sampling::divided(const Shift& e) const {
  Shift quotient = image_under(inverse_, e);
  for (long& value : quotient) value = (value - (value % count_ + count_) % count_) / count_;
  return {quotient, added(e, image_under(M_, quotient), -1)};
}

Matrix Sampling::polyphase(const Ring& ring, const Polynomials& filters) const {
  Matrix P(ring, filters.size(), cosets_.size());
  for (std::size_t i = 0; i < filters.size(); ++i) {
    std::vector<std::vector<LaurentTerm>> components(cosets_.size());
    for (const auto& [exponents, tap] : laurent_terms(filters[i])) {
      auto [quotient, coset] = divided(exponents);
      components[places_.at(coset)].push_back({std::move(quotient), tap});
    }
    for (std::size_t k = 0; k < components.size(); ++k) P(i, k) = sum_of_terms(ring, components[k]);
  }
  return P;
}

Polynomials Sampling::filters(const Matrix& polyphase) const {
  if (polyphase.cols() != cosets_.size())
    throw MathError(fmt::format("the sampling matrix has {} cosets, and the polyphase matrix {} columns",
                                cosets_.size(), polyphase.cols()));
  Polynomials all;
  for (std::size_t i = 0; i < polyphase.rows(); ++i) {
    std::vector<LaurentTerm> terms;
    for (const auto& [k, component] : polyphase.nonzero_entries(i)) {
      for (const auto& [exponents, tap] : laurent_terms(component))
        terms.push_back({added(image_under(M_, exponents), cosets_[k]), tap});
    }
    all.push_back(sum_of_terms(polyphase.ring(), terms));
  }
  return all;
}

Matrix Sampling::polyphase(const Matrix& filter) const {
  const std::size_t r = filter.cols();
  Matrix P(filter.ring(), filter.rows(), r * cosets_.size());
  for (std::size_t j = 0; j < r; ++j) {
    const Matrix components = polyphase(filter.ring(), filter.column(j));
    for (std::size_t i = 0; i < filter.rows(); ++i) {
      for (const auto& [k, component] : components.nonzero_entries(i)) P(i, k * r + j) = component;
    }
  }
  return P;
}

std::vector<Matrix> Sampling::matrix_filters(const Matrix& polyphase) const {
  // `filters` refuses any other number of columns.
  const std::size_t r =
      polyphase.cols() % cosets_.size() == 0 ? std::max(polyphase.cols() / cosets_.size(), std::size_t{1}) : 1;
  if (polyphase.rows() % r != 0) {
    throw MathError(fmt::format("{0} columns for {1} cosets belong to {2}x{2} filters, but {2} does not divide the {3}",
                                polyphase.cols(), cosets_.size(), r, counted(polyphase.rows(), "row")));
  }
  std::vector all(polyphase.rows() / r, Matrix(polyphase.ring(), r, r));
  for (std::size_t j = 0; j < r; ++j) {
    Indices columns;
    for (std::size_t k = j; k < polyphase.cols(); k += r) columns.push_back(k);
    const Polynomials entries = filters(polyphase.select_columns(columns));
    for (std::size_t i = 0; i < entries.size(); ++i) all[i / r](i % r, j) = entries[i];
  }
  return all;
}

}  // namespace polymat
