#include "matrix/context.hpp"

#include <algorithm>

#include "ring/parameters.hpp"

namespace polymat {

void Context::spend(std::uint64_t work) {
  constexpr std::uint64_t work_between_observations = 2000;
  work_ += work;
  if (work_ > work_limit_) throw BudgetSpent();
  if (work_ < next_observation_) return;
  next_observation_ = work_ + work_between_observations;
  if (observer) observer(progress_);
}

void Context::step(Sentence text, decltype(Step::value) value) {
  if (explaining()) steps_->push_back({std::move(text), std::move(value)});
}

void Context::assume(Assumption assumption) {
  constexpr std::ptrdiff_t most_to_compare = 64;
  const Polynomials& entries = assumption.A.entries();
  if (assumption.A.ring().field().parameters.empty() ||
      std::none_of(entries.begin(), entries.end(), std::mem_fn(&Polynomial::holds_parameters)))
    return;
  assumption.is_claimed = assumption.is_claimed || is_claiming_;
  const auto recent = assumptions_.end() - std::min(std::ssize(assumptions_), most_to_compare);
  if (std::find(recent, assumptions_.end(), assumption) == assumptions_.end())
    assumptions_.push_back(std::move(assumption));
}

void Context::assume_nonzero(const Polynomial& p) {
  if (p.holds_parameters()) assume({Matrix::from_row(p.ring(), {p}), 1});
}

void Context::assume_defined(const Matrix& A) {
  if (A.ring().field().parameters.empty()) return;
  for (const Polynomial& entry : A.entries()) assume_nonzero(entry.denominator());
}

void Context::claim(const Matrix& A, std::size_t order, const std::optional<Polynomial>& gcd) {
  assume({A, order, gcd, true});
}

std::uint64_t Context::random(std::uint64_t bound) {
  // Knuth's MMIX generator. Its high bits are the good ones.
  random_state_ = random_state_ * 6364136223846793005U + 1442695040888963407U;
  return (random_state_ >> 24U) % bound;
}

Polynomial random_constant(const Ring& ring, long least, long most, Context& context) {
  constexpr std::size_t most_powers = 8;
  const auto integer = [&] {
    return Polynomial(ring, least + static_cast<long>(context.random(static_cast<std::uint64_t>(most - least) + 1)));
  };
  Polynomial c = integer();
  for (std::size_t k = 1; ring.field().is_finite() && k < std::min(ring.field().degree(), most_powers); ++k)
    c = c * Polynomial::named(ring, ring.names().size() - 1) + integer();
  return c;
}

std::uint64_t product_work(const Polynomial& a, const Polynomial& b) {
  constexpr std::uint64_t overhead = 20;
  const std::uint64_t for_long_words = (a.height() / 256) * (b.height() / 256);
  const std::uint64_t work = a.term_count() * b.term_count() * (1 + (a.height() + b.height()) / 64 + for_long_words);
  // Heights grow only linearly with the terms in the parameters, which is too little for long coefficients.
  return overhead + (a.ring().extension() == nullptr
                         ? work
                         : std::max<std::uint64_t>(work, written_terms(a) * written_terms(b) / 4));
}

}  // namespace polymat
