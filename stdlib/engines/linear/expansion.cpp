#include "engines/linear/expansion.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

#include "base/permutation.hpp"
#include "engines/linear/blocks.hpp"
#include "matrix/parallel.hpp"
#include "matrix/subsets.hpp"
#include "ring/parameters.hpp"

namespace polymat {

double forecast_of_product(const Polynomial& a, const Polynomial& b) {
  constexpr double overhead = 50;
  constexpr std::size_t least_terms_for_dense = 64;
  constexpr double work_of_a_dense_term = 40;
  if (a.is_zero() || b.is_zero()) return 0;
  auto pairs = static_cast<double>(a.term_count() * b.term_count());
  const double spread = static_cast<double>(written_terms(a) * written_terms(b)) / pairs;
  if (std::min(a.term_count(), b.term_count()) > least_terms_for_dense) {
    double box = work_of_a_dense_term;
    for (std::size_t z = 0; z < a.ring().variable_count() && box < pairs; ++z)
      box *= static_cast<double>(a.degree(z) + b.degree(z) + 1);
    pairs = std::min(pairs, box);
  }
  const std::size_t words = (written_height(a) + written_height(b)) / 64;
  return overhead + pairs * spread * static_cast<double>(words == 0 ? 1 : 3 + words);
}

Expansion::Expansion(Matrix A, std::size_t sides)
    : A_(std::move(A)),
      first_side_(A_.cols() - sides),
      slack_(first_side_ + std::min<std::size_t>(sides, 1) - A_.rows()),
      supports_(supports_of_rows(A_)),
      closed_after_(A_.cols()),
      minors_{{Columns(A_.cols()), Polynomial(A_.ring(), 1)}} {
  if (A_.rows() == 0) maximal_.insert(minors_.front());
  order_rows();
}

// A column is open from its first entry to its last, and the minors differ only in the open columns. So each row is the
// one that leaves the fewest open. Among those the lightest comes first, as each row weighs on all later steps.
void Expansion::order_rows() {
  Indices entries_left(A_.cols());
  Indices terms(A_.rows());
  for (std::size_t i = 0; i < A_.rows(); ++i) {
    for (const std::size_t j : supports_[i]) {
      ++entries_left[j];
      terms[i] += written_terms(A_(i, j));
    }
  }
  Columns is_met(A_.cols());
  const auto cost = [&](std::size_t i) {
    long opened = 0;
    long closed = 0;
    for (const std::size_t j : supports_[i]) {
      opened += static_cast<long>(!is_met[j]);
      closed += static_cast<long>(entries_left[j] == 1 && j < first_side_);
    }
    return std::tuple(opened - closed, opened, terms[i], i);
  };
  std::size_t met = 0;
  std::size_t met_sides = 0;
  std::size_t closed = 0;
  const auto choices = [&](std::size_t size) {
    double count = 0;
    for (std::size_t lacking = 0; lacking <= std::min(slack_, closed); ++lacking) {
      if (size + lacking >= closed)
        count += subset_count(closed, lacking) * subset_count(met - closed, size + lacking - closed);
    }
    return count;
  };
  for (Indices waiting = index_range(0, A_.rows()); !waiting.empty();) {
    const std::size_t k = order_.size();
    most_minors_.push_back(
        std::max(1.0, choices(k) + (met_sides > 0 ? static_cast<double>(met_sides) * choices(k - 1) : 0)));
    auto best = cost(waiting.front());
    for (const std::size_t i : waiting) best = std::min(best, cost(i));
    std::erase(waiting, order_.emplace_back(std::get<3>(best)));
    for (const std::size_t j : supports_[order_.back()]) {
      if (!is_met[j]) ++(j < first_side_ ? met : met_sides);
      if (--entries_left[j] == 0 && j < first_side_) ++closed;
      is_met[j] = true;
      closed_after_[j] = k + 1;
    }
  }
  is_odd_ = is_odd(order_);
}

std::vector<Expansion::Sum> Expansion::next_sums() const {
  const Indices& support = supports_[order_[done_]];
  const Polynomials row = A_.row(order_[done_]);
  Polynomials negated = row;
  for (const std::size_t j : support) negated[j] = -row[j];
  const auto is_closed = [&](std::size_t j) { return j < first_side_ && closed_after_[j] <= done_ + 1; };
  std::vector<Sum> sums;
  std::unordered_map<Columns, std::size_t> places;
  for (auto [cols, cofactor] : minors_) {
    std::size_t lacking = 0;
    for (std::size_t j = 0; j < first_side_; ++j) lacking += static_cast<std::size_t>(!cols[j] && is_closed(j));
    const bool has_side =
        std::find(cols.begin() + static_cast<std::ptrdiff_t>(first_side_), cols.end(), true) != cols.end();
    // The sign of the rows' order goes into the first row.
    bool is_negative = done_ == 0 ? is_odd_ : done_ % 2 == 1;
    for (std::size_t j = 0; j < (has_side ? first_side_ : A_.cols()); ++j) {
      if (cols[j]) is_negative = !is_negative;
      if (cols[j] || row[j].is_zero() || lacking > slack_ + static_cast<std::size_t>(is_closed(j))) continue;
      cols[j] = true;
      const auto [place, is_new] = places.try_emplace(cols, sums.size());
      if (is_new) sums.push_back({cols});
      cols[j] = false;
      sums[place->second].entries.push_back(is_negative ? negated[j] : row[j]);
      sums[place->second].cofactors.push_back(cofactor);
    }
  }
  return sums;
}

void Expansion::step(Context& context) {
  context.report({"expanding by minors", done_, A_.rows()});
  std::vector<Sum> sums = next_sums();
  std::uint64_t work = 0;
  for (const Sum& sum : sums) {
    for (std::size_t k = 0; k < sum.entries.size(); ++k) work += product_work(sum.entries[k], sum.cofactors[k]);
  }
  work /= std::max<std::size_t>(sums.size(), 1);
  // Each smaller minor is then freed after its last use.
  minors_.assign(sums.size(), {{}, Polynomial(A_.ring())});
  in_parallel(sums.size(), work, context, [&](std::size_t k, Context& own) {
    own.spend(work);
    Sum sum = std::move(sums[k]);
    minors_[k] = {std::move(sum.cols), dot(A_.ring(), sum.entries, sum.cofactors)};
  });
  std::erase_if(minors_, [](const auto& minor) { return minor.second.is_zero(); });
  if (++done_ == A_.rows()) maximal_.insert(minors_.begin(), minors_.end());
}

double Expansion::forecast() const {
  constexpr std::size_t samples = 4;
  if (is_done()) return 0;
  double work = 0;
  for (std::size_t k = done_; k < A_.rows(); ++k) {
    double of_row = 0;
    for (const std::size_t j : supports_[order_[k]]) {
      for (std::size_t s = 0; s < samples; ++s)
        of_row += forecast_of_product(A_(order_[k], j), minors_[(2 * s + 1) * minors_.size() / (2 * samples)].second);
    }
    // On average a minor already has half the columns.
    work += most_minors_[k] * of_row / (2 * samples);
  }
  return work * static_cast<double>(minors_.size()) / std::min(most_minors_[done_], std::numeric_limits<double>::max());
}

Polynomial Expansion::minor(const Indices& cols) const {
  Columns wanted(A_.cols());
  for (const std::size_t j : cols) wanted[j] = true;
  const auto found = maximal_.find(wanted);
  return found != maximal_.end() ? found->second : Polynomial(A_.ring());
}

MatrixFraction Expansion::cramer() const {
  const std::size_t n = A_.rows();
  Matrix X(A_.ring(), n, A_.cols() - n);
  for (std::size_t j = 0; j < n && X.cols() > 0; ++j) {
    Indices cols = complement({j}, n);
    cols.emplace_back();
    for (std::size_t k = 0; k < X.cols(); ++k) {
      cols.back() = n + k;
      X(j, k) = (n - j) % 2 == 1 ? minor(cols) : -minor(cols);
    }
  }
  return {std::move(X), minor(index_range(0, n))};
}

}  // namespace polymat
