#include "matrix/context.hpp"

#include <algorithm>

namespace polymat {

void Context::spend(std::uint64_t work) {
  constexpr std::uint64_t work_between_observations = 2000;
  work_ += work;
  if (work_ > work_limit_) throw BudgetSpent();
  if (work_ < next_observation_) return;
  next_observation_ = work_ + work_between_observations;
  if (observer) observer(progress_);
}

void Context::step(std::string text, decltype(Step::value) value) {
  if (explaining()) steps_->push_back({std::move(text), std::move(value)});
}

void Context::assume_nonzero(const Polynomial& constant) {
  if (constant.holds_parameters() &&
      std::find(assumptions_.begin(), assumptions_.end(), constant) == assumptions_.end())
    assumptions_.push_back(constant);
}

std::uint64_t Context::random(std::uint64_t bound) {
  // Knuth's MMIX generator. Its high bits are the good ones.
  random_state_ = random_state_ * 6364136223846793005U + 1442695040888963407U;
  return (random_state_ >> 24U) % bound;
}

std::uint64_t product_work(const Polynomial& a, const Polynomial& b) {
  constexpr std::uint64_t overhead = 20;
  return overhead + a.term_count() * b.term_count() * (1 + (a.height() + b.height()) / 64);
}

}  // namespace polymat
