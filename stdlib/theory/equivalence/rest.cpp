#include "theory/equivalence/rest.hpp"

#include "algebra/minors.hpp"
#include "theory/curves/one_place.hpp"
#include "theory/equivalence/from_generator.hpp"

namespace polymat {

const Polynomials& Rest::factors() {
  if (!factors_) factors_ = context_.unassuming([&] { return invariant_factors(A_, context_); });
  return *factors_;
}

void Rest::assume_factors() const {
  context_.assume_later(A_, [](const Matrix& A, Context& context) { invariant_factors(A, context); });
}

Finding BundlesOfRests::refuted(const Rest& rest, const LineBundle& bundle, const because::NotPrincipal& proof) const {
  rest.assume_factors();
  context_.step("Modulo this divisor of its determinant, the cokernel has a line bundle:", proof.modulus);
  context_.step("It is that of this ideal, which is not principal there:", proof.ideal);
  return bundle.refuted(proof);
}

std::optional<Finding> BundlesOfRests::refuted_by_one_place(Rest& rest) {
  for (const LineBundle& bundle : line_bundles(rest.matrix(), rest.factors(), context_)) {
    const auto found = context_.quietly([&] { return principality_by_least_degree(bundle.ideal, context_); });
    if (found && found->refutation) return refuted(rest, bundle, *found->refutation);
  }
  return std::nullopt;
}

std::optional<Finding> BundlesOfRests::examine(Rest& rest, bool has_construction, bool is_whole) {
  using enum because::OpenBundle::Left;
  const Matrix& A = rest.matrix();
  std::optional<Trivial> lowest;
  std::optional<because::OpenBundle> open;
  for (const LineBundle& bundle : line_bundles(A, rest.factors(), context_)) {
    // That stands if the work runs out.
    open_ = because::OpenBundle{triviality, bundle.ideal.modulus()};
    const Principality found = context_.quietly([&] { return principality(bundle.ideal, context_); });
    if (found.refutation) return refuted(rest, bundle, *found.refutation);
    if (found.generator) lowest = {A, bundle, *found.generator};
    if (!found.generator && (!open || found.is_out_of_reach))
      open = {found.is_out_of_reach ? large_generator : triviality, bundle.ideal.modulus()};
  }
  open_ = open;
  // No search for something of low degree can succeed then.
  if (open && open->left == large_generator && !has_construction) return Finding{Verdict::unknown, *open};
  if (open || !lowest || !rest.factors()[lowest->bundle.order() - 1].is_unit()) return std::nullopt;
  const bool is_last = A.rows() == 2 && A.cols() == 2 && is_whole && A.variables().size() == 2;
  open_ = because::OpenBundle{is_last ? last_step : pivot, lowest->bundle.ideal.modulus()};
  context_.step("The line bundle of the cokernel is trivial, with the generator:", lowest->generator);
  trivial_ = std::move(lowest);
  return std::nullopt;
}

bool BundlesOfRests::is_worth_examining(const Matrix& rest) const {
  using enum because::OpenBundle::Left;
  return !has_generator(rest) && !(open_ && (open_->left == triviality || open_->left == large_generator));
}

std::optional<Split> BundlesOfRests::pivots_from_its_generator() const {
  const Trivial& known = trivial_.value();
  return context_.quietly([&] { return pivots_from_generator(known.rest, known.bundle, known.generator, context_); });
}

}  // namespace polymat
