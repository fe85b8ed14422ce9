#pragma once

#include <cstdint>

namespace polymat {

/// How much work each bounded attempt may take, in about one word operation on one term. Work is counted and not timed,
/// so every machine gives up at the same point. No budget bears on whether an answer is right.
struct Budgets {
  using Work = std::uint64_t;

  static constexpr Work unbounded = Work{1} << 62U;

  /// The scale from which methods take their shares. A glance takes about a millisecond.
  Work blink = 30'000;
  Work glimpse = 60'000;
  Work glance = 300'000;
  Work brief = 2'000'000;
  Work turn = 5'000'000;
  Work search = 30'000'000;
  Work long_search = 100'000'000;

  // Two attempts whose work is slow. With the next larger share, some syzygies take five times as long.
  /// To prove that Cramer's rule gives all syzygies.
  Work cramer_proof = 60'000'000;
  /// To find the redundant rows by their relations.
  Work redundancy_by_relations = 20'000'000;
};

}  // namespace polymat
