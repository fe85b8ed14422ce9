#include "theory/elementary/local_euclid.hpp"

#include "algebra/ideals.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

/// The gcd of the coefficients of the powers of X.
Polynomial content_in(std::size_t X, const LocalElement& element) {
  const Polynomial& p = element.numerator();
  Polynomials coefficients;
  for (long k = 0; k <= p.degree(X); ++k) coefficients.push_back(p.coefficient_of(X, static_cast<unsigned long>(k)));
  return gcd(p.ring(), coefficients);
}

/// Works on the entries p and q of one row of a 2x2 block. The third row and column hold only a unit.
class LocalEuclid {
 public:
  LocalEuclid(const Matrix& M, std::size_t row, std::size_t X, Polynomials ideal, Context& context)
      : A_(block_diagonal(M, Matrix::identity(M.ring(), 1))),
        X_(X),
        variable_(Polynomial::variable(M.ring(), X)),
        ideal_(std::move(ideal)),
        context_(context),
        row_(row) {}

  std::optional<LocalSteps> run() {
    for (;;) {
      if (degree(p()) < degree(q()) || (degree(p()) == degree(q()) && !may_invert(lead(q())))) std::swap(p_, q_);
      if (q().is_zero()) break;
      if (may_invert(lead(q()))) {
        divide_p_by_q();
      } else if (!split_off_a_factor()) {
        return std::nullopt;
      }
    }
    clear_column_of_p();
    return steps_;
  }

 private:
  const LocalElement& p() const { return A_(row_, p_); }
  const LocalElement& q() const { return A_(row_, q_); }
  long degree(const LocalElement& a) const { return a.numerator().degree(X_); }
  LocalElement lead(const LocalElement& a) const { return a.coefficient_of(X_, degree(a)); }
  LocalElement at_zero(const LocalElement& a) const { return a.coefficient_of(X_, 0); }

  /// Whether it is nonzero at some zero of the ideal. If so, the zeros where it vanishes are given up.
  bool may_invert(const LocalElement& c) {
    if (c.is_zero()) return false;
    if (ideal_.empty() || c.numerator().is_constant()) return true;
    Polynomials rest = ideal_.size() == 1 ? Polynomials{ideal_[0] / gcd(ideal_[0], c.numerator())}
                                          : away_from(ideal_, {c.numerator()}, context_);
    if (is_unit_basis(rest)) return false;
    ideal_ = std::move(rest);
    return true;
  }

  void add_row(const LocalStep& step) {
    if (step.factor.is_zero()) return;
    A_.apply(step, context_);
    steps_.on_rows.push_back(step);
  }

  void add_column(const LocalStep& step) {
    if (step.factor.is_zero()) return;
    A_.apply_to_columns(step, context_);
    steps_.on_columns.push_back(step);
  }

  void divide_p_by_q() {
    LocalElement quotient(Polynomial(variable_.ring()));
    for (LocalElement rest = p(); degree(rest) >= degree(q());) {
      const LocalElement shift(power(variable_, static_cast<unsigned long>(degree(rest) - degree(q()))));
      const LocalElement term = lead(rest) / lead(q()) * shift;
      quotient = quotient + term;
      rest = rest - term * q();
    }
    add_column({p_, q_, -quotient});
  }

  bool split_off_a_factor() {
    const Polynomial content = gcd(content_in(X_, q()), content_in(X_, p() - at_zero(p())));
    if (!content.is_constant() && may_invert(at_zero(p()))) {
      divide_q_by(LocalElement(content));
      return true;
    }
    if (may_invert(at_zero(q()))) {
      std::swap(p_, q_);
    } else if (!has_invertible_coefficient(q()) || !may_invert(at_zero(p()))) {
      return false;
    }
    add_column({q_, p_, -at_zero(q()) / at_zero(p())});
    divide_q_by(LocalElement(variable_));
    return true;
  }

  bool has_invertible_coefficient(const LocalElement& a) {
    for (long k = 0; k <= degree(a); ++k) {
      if (may_invert(a.coefficient_of(X_, k))) return true;
    }
    return false;
  }

  /// Mennicke's rule, for a divisor t of q modulo which p is the unit p(0). The row (p, q) gives way to the spare row,
  /// which becomes (p, q / t) up to a unit.
  void divide_q_by(const LocalElement& t) {
    const LocalElement unit = A_(spare_row_, spare_column_);
    const LocalElement p0 = at_zero(p());
    add_column({q_, spare_column_, q() / t / unit});
    add_row({row_, spare_row_, -t});
    add_column({p_, spare_column_, (p() - p0) / t / unit});
    add_column({spare_column_, p_, t * unit / p0});
    clear_column_of_p();
    std::swap(row_, spare_row_);
    std::swap(p_, spare_column_);
  }

  void clear_column_of_p() {
    for (const std::size_t i : complement({row_}, 3)) add_row({i, row_, -A_(i, p_) / p()});
  }

  LocalMatrix A_;
  std::size_t X_;
  Polynomial variable_;
  Polynomials ideal_;
  Context& context_;
  LocalSteps steps_;
  std::size_t row_;
  std::size_t spare_row_ = 2;
  /// The columns of p and q.
  std::size_t p_ = 0;
  std::size_t q_ = 1;
  std::size_t spare_column_ = 2;
};

void add_product(LocalElement& sum, const LocalElement& a, const LocalElement& b, Context& context) {
  context.spend(product_work(a.numerator(), b.numerator()));
  sum = sum + a * b;
}

}  // namespace

LocalElement::LocalElement(const Polynomial& numerator, const Polynomial& denominator) : LocalElement(numerator) {
  const Polynomial common = denominator.is_constant() ? denominator : gcd(numerator, denominator);
  numerator_ = numerator / common;
  denominator_ = denominator / common;
}

LocalElement LocalElement::coefficient_of(std::size_t X, long exponent) const {
  return is_zero() ? *this
                   : LocalElement(numerator_.coefficient_of(X, static_cast<unsigned long>(exponent)), denominator_);
}

LocalElement LocalElement::operator-() const {
  LocalElement negated = *this;
  negated.numerator_ = -numerator_;
  return negated;
}

LocalElement LocalElement::operator+(const LocalElement& other) const {
  return {numerator_ * other.denominator_ + other.numerator_ * denominator_, denominator_ * other.denominator_};
}

LocalElement LocalElement::operator*(const LocalElement& other) const {
  return {numerator_ * other.numerator_, denominator_ * other.denominator_};
}

LocalElement LocalElement::operator/(const LocalElement& other) const {
  return {numerator_ * other.denominator_, denominator_ * other.numerator_};
}

LocalMatrix::LocalMatrix(const Matrix& A) {
  for (std::size_t i = 0; i < A.rows(); ++i) {
    const Polynomials entries = A.row(i);
    rows_.emplace_back(entries.begin(), entries.end());
  }
}

void LocalMatrix::apply(const LocalStep& step, Context& context) {
  for (std::size_t j = 0; j < rows_[step.target].size(); ++j)
    add_product(rows_[step.target][j], step.factor, rows_[step.source][j], context);
}

void LocalMatrix::apply_to_columns(const LocalStep& step, Context& context) {
  for (std::vector<LocalElement>& row : rows_) add_product(row[step.target], step.factor, row[step.source], context);
}

std::optional<LocalSteps> local_euclid(const Matrix& M, std::size_t row, std::size_t X, const Polynomials& ideal,
                                       Context& context) {
  return LocalEuclid(M, row, X, ideal, context).run();
}

}  // namespace polymat
