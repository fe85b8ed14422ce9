#include "ring/extension.hpp"

#include <algorithm>
#include <numeric>

namespace polymat {
namespace {

FlintPolynomial fraction(const FlintContext& context, long numerator, long denominator = 1) {
  return FlintPolynomial::constant(context, Rational(Integer(numerator), Integer(denominator)));
}

bool is_larger(const Extension::Exponents& a, const Extension::Exponents& b, MonomialOrder order) {
  if (order == MonomialOrder::lex) return a > b;
  const auto degree = [](const auto& exponents) { return std::accumulate(exponents.begin(), exponents.end(), 0UL); };
  if (degree(a) != degree(b)) return degree(a) > degree(b);
  return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
}

}  // namespace

Extension::Extension(const FlintContext& context, const Field& field, std::size_t variables, MonomialOrder order)
    : context_(context), variables_(variables), order_(order) {
  if (field.generator.empty()) return;
  const FlintPolynomial alpha = FlintPolynomial::generator(context, root());
  std::vector<FlintPolynomial> from_top;
  minimal_.emplace(context);
  for (auto digits = field.minimal_polynomial.rbegin(); digits != field.minimal_polynomial.rend(); ++digits) {
    Rational value;
    fmpq_set_str(value.get(), digits->c_str(), 10);
    minimal_ = *minimal_ * alpha + from_top.emplace_back(FlintPolynomial::constant(context, value));
  }
  // Newton's identities.
  traces_.push_back(fraction(context, static_cast<long>(from_top.size()) - 1));
  for (std::size_t k = 1; k + 1 < from_top.size(); ++k) {
    FlintPolynomial total = fraction(context, static_cast<long>(k)) * from_top[k];
    for (std::size_t i = 1; i < k; ++i) total = total + from_top[i] * traces_[k - i];
    traces_.push_back(-total);
  }
}

FlintPolynomial Extension::reduced(FlintPolynomial p) const {
  if (!minimal_ || p.degree(root()) < static_cast<long>(traces_.size())) return p;
  return p.divide(*minimal_).second;
}

FlintPolynomial Extension::trace(const FlintPolynomial& p) const {
  FlintPolynomial total(context_);
  for (std::size_t k = 0; k < traces_.size(); ++k) total = total + traces_[k] * p.coefficient_of(root(), k);
  return total;
}

// The recurrence of Faddeev and LeVerrier gives the adjugate of the multiplication by p, with no division by a
// polynomial.
FlintPolynomial Extension::conjugates(const FlintPolynomial& p) const {
  FlintPolynomial adjugate = fraction(context_, 1);
  if (!holds_root(p)) return adjugate;
  for (long k = 1; k < static_cast<long>(traces_.size()); ++k) {
    const FlintPolynomial product = reduced(p * adjugate);
    adjugate = product - trace(product) * fraction(context_, 1, k);
  }
  return adjugate;
}

FlintPolynomial Extension::parameter_content(const FlintPolynomial& p) const {
  FlintPolynomial common(context_);
  for (const Term& term : terms(p)) {
    common = common.gcd(term.coefficient);
    if (common.is_one()) break;
  }
  return common;
}

Extension::Size Extension::size(const FlintPolynomial& p) const {
  Size size;
  Exponents previous;
  Exponents exponents;
  for (std::size_t i = 0; i < p.length(); ++i) {
    p.read_exponents(i, exponents);
    exponents.resize(variables_);
    if (i > 0 && exponents == previous) continue;
    ++size.terms;
    size.degree = std::max(size.degree, static_cast<long>(std::accumulate(exponents.begin(), exponents.end(), 0UL)));
    std::swap(previous, exponents);
  }
  return size;
}

std::vector<Extension::Term> Extension::terms(const FlintPolynomial& p, bool only_leading) const {
  struct Run {
    Exponents monomial;
    std::size_t first;
    std::size_t end;
  };
  std::vector<Run> runs;
  Exponents exponents;
  for (std::size_t i = 0; i < p.length(); ++i) {
    p.read_exponents(i, exponents);
    exponents.resize(variables_);
    if (runs.empty() || runs.back().monomial != exponents) runs.push_back({exponents, i, i});
    ++runs.back().end;
  }
  const auto count = static_cast<std::ptrdiff_t>(only_leading ? std::min<std::size_t>(runs.size(), 1) : runs.size());
  std::partial_sort(runs.begin(), runs.begin() + count, runs.end(),
                    [&](const Run& a, const Run& b) { return is_larger(a.monomial, b.monomial, order_); });
  std::vector<Term> all;
  for (const Run& run : std::span(runs.begin(), runs.begin() + count)) {
    FlintPolynomial coefficient(context_);
    for (std::size_t i = run.first; i < run.end; ++i) {
      p.read_exponents(i, exponents);
      std::fill_n(exponents.begin(), variables_, 0);
      coefficient.push_term(p.coefficient(i), exponents);
    }
    coefficient.finish();
    all.push_back({run.monomial, std::move(coefficient)});
  }
  return all;
}

}  // namespace polymat
