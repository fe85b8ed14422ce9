#pragma once

// Divides by d_1, splits off an entry, and repeats. The first rest that has no unit in sight is tested, and once it
// passes, so does everything that is split from it.

#include "theory/curves/bundles.hpp"
#include "theory/equivalence/smith_steps.hpp"

namespace polymat {

/// The constructions that always succeed come only with long searches, since their matrices are far larger.
enum class Patience { short_searches, long_searches };

/// It may be run again on the same matrix. A rest that is stuck ends a run: to try other splits at each level would
/// take exponential time.
class SmithReduction {
 public:
  explicit SmithReduction(Context& context) : context_(context) {}

  /// Nothing if it is stuck. The diagonal of a `yes` is in no order, and is not checked.
  std::optional<Equivalence> of(const Matrix& F, Patience patience);
  std::optional<Equivalence> after(const Split& split, Patience patience);

  /// From now on it uses no generator, nor Euclid's algorithm. False if it has not used them anyway.
  bool turn_to_searches() { return is_searching_ = has_built_; }

  bool has_pivoted() const { return most_done_ > 0; }
  const because::Reason& what_is_open() const { return open_; }

 private:
  /// A verdict, U * D * V with a D that is nearer to the form, or a split.
  using Step = std::variant<Finding, Decomposition, Split>;

  std::optional<Equivalence> of_block(const Matrix& F, std::size_t rows, std::size_t cols, Patience patience);
  std::optional<Equivalence> follow(const Step& step, Patience patience);
  Step step_in_sight(const Matrix& F);
  std::optional<Step> refutation_by_tests(const Matrix& A);
  std::optional<Step> step_without_unit(const Matrix& A, Patience patience);
  std::optional<Step> by_minors(const Matrix& A);
  std::optional<Step> by_one_place(const Matrix& A);
  std::optional<Step> by_line_bundles(const Matrix& A, bool has_construction);
  Finding refuted(const LineBundle& bundle, const because::NotPrincipal& proof) const;

  Context& context_;
  /// How many entries lie before the present rest.
  std::size_t done_ = 0;
  std::size_t most_done_ = 0;
  /// The order up to which the reduced minors of the whole matrix generate (1).
  std::size_t tested_ = 0;
  /// Each rest has the bundles of the one before, so one that is left open is not examined again.
  bool is_bundle_open_ = false;
  /// The last rest whose bundles are trivial, with that of lowest order.
  struct Trivial {
    Matrix rest;
    LineBundle bundle;
    Polynomial generator;
  };
  std::optional<Trivial> trivial_;
  bool has_built_ = false;
  bool is_searching_ = false;
  because::Reason open_ = because::UnitPivots{};
};

}  // namespace polymat
