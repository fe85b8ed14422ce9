#include "theory/equivalence/linear_determinant.hpp"

#include <algorithm>

#include "algebra/rings.hpp"
#include "algebra/syzygies.hpp"
#include "base/errors.hpp"
#include "ring/divisibility.hpp"
#include "theory/completion/completion.hpp"
#include "theory/equivalence/unit_pivot.hpp"

namespace polymat {
namespace {

/// For h = a * y - b: each row at y = b/a, times one power of a.
Matrix on_rational_curve(const Matrix& A, const Polynomial& h, std::size_t y) {
  const Polynomial a = h.coefficient_of(y, 1);
  const Polynomial b = -h.coefficient_of(y, 0);
  Matrix value(A.ring(), A.rows(), A.cols());
  Polynomial scale(A.ring(), 1);
  const auto degree = [&](const Polynomial& p) { return p.degree(y); };
  for (long k = degree(std::ranges::max(A.entries(), {}, degree)); k >= 0; --k, scale = scale * a)
    value = b * value +
            scale * A.map([&](const Polynomial& p) { return p.coefficient_of(y, static_cast<unsigned long>(k)); });
  return value;
}

/// Row operations over K[y], where K is the field of a prime in the other variable. The first row is a multiple of
/// `done`, and stays one.
class EuclidModulo {
 public:
  EuclidModulo(Transformed& A, Polynomial prime, Polynomial done, std::size_t y, Context& context)
      : A_(A), prime_(std::move(prime)), done_(std::move(done)), y_(y), context_(context) {}

  void clear_first_row() {
    Indices others = index_range(1, A_.matrix().rows());
    for (std::size_t col = 0; col < A_.matrix().cols() && !others.empty(); ++col) {
      const std::size_t pivot = others.back();
      for (const std::size_t row : others) {
        while (row != pivot && !entry(row, col).is_zero()) {
          if (!entry(pivot, col).is_zero()) reduce(pivot, row, col);
          A_.apply(SwapRows{pivot, row}, context_);
        }
      }
      while (!entry(0, col).is_zero()) {
        if (entry(pivot, col).is_zero()) add_first_row_to(pivot);
        reduce(0, pivot, col);
        if (!entry(0, col).is_zero()) reduce(pivot, 0, col);
      }
      if (!entry(pivot, col).is_zero()) others.pop_back();
    }
  }

 private:
  Polynomial reduced(const Polynomial& p) const { return divide(p, prime_).remainder; }
  Polynomial entry(std::size_t row, std::size_t col) const { return reduced(A_.matrix()(row, col)); }
  Polynomial lead(const Polynomial& p) const { return p.coefficient_of(y_, static_cast<unsigned long>(p.degree(y_))); }

  void add_first_row_to(std::size_t row) {
    check_exactly(reduced(done_).degree(y_) == 0, "the other rows are independent where two primes meet");
    A_.apply(AddMultiple{row, 0, Polynomial(prime_.ring(), 1)}, context_);
  }

  void reduce(std::size_t target, std::size_t source, std::size_t col) {
    const Polynomial scale = target == 0 ? done_ : Polynomial(prime_.ring(), 1);
    const Polynomial divisor = reduced(scale * entry(source, col));
    const Polynomial inverse = bezout(lead(divisor), prime_, prime_.variables().front()).first;
    const Polynomial variable = Polynomial::variable(prime_.ring(), y_);
    Polynomial quotient(prime_.ring());
    for (Polynomial rest = entry(target, col); rest.degree(y_) >= divisor.degree(y_);) {
      const Polynomial term = reduced(lead(rest) * inverse) *
                              power(variable, static_cast<unsigned long>(rest.degree(y_) - divisor.degree(y_)));
      context_.spend(product_work(term, divisor));
      quotient = quotient + term;
      rest = reduced(rest - term * divisor);
    }
    A_.apply(AddMultiple{target, source, -quotient * scale}, context_);
  }

  Transformed& A_;
  Polynomial prime_;
  Polynomial done_;
  std::size_t y_;
  Context& context_;
};

}  // namespace

std::optional<std::size_t> variable_of_degree_one(const Matrix& A, const Polynomials& primes) {
  const Indices variables = A.variables();
  if (variables.size() != 2 || !meets(A.ring(), Need::degrees)) return std::nullopt;
  for (const std::size_t y : variables) {
    long degree = 0;
    for (const Polynomial& prime : primes) degree += prime.degree(y);
    if (degree == 1) return y;
  }
  return std::nullopt;
}

Split pivots_by_euclid(const Matrix& A, Polynomials primes, std::size_t y, Context& context) {
  std::ranges::stable_sort(primes, std::greater(), [&](const Polynomial& prime) { return prime.degree(y); });
  Polynomial done = primes.front();
  Transformed work(A);
  const Matrix kernel = syzygies(on_rational_curve(A, done, y), context);
  work.apply(MixRows{index_range(0, A.rows()), complete_zlp(kernel, context)}, context);
  for (const Polynomial& prime : std::span(primes).subspan(1)) {
    EuclidModulo(work, prime, done, y, context).clear_first_row();
    done = done * prime;
  }
  pivot_on_rows(work, index_range(1, A.rows()), context);
  return {work, Polynomials(A.rows() - 1, Polynomial(A.ring(), 1))};
}

}  // namespace polymat
