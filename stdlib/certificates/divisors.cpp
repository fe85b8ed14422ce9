#include "certificates/divisors.hpp"

#include "algebra/minors.hpp"
#include "base/errors.hpp"
#include "certificates/refutations.hpp"
#include "results/commands.hpp"
#include "theory/factorization/divisor_search.hpp"

namespace polymat::proofs {

Known wanted_determinant(Proof& proof, const Result& result, const Known& h) {
  const auto* corank = result.outcome.find<std::size_t>("r");
  if (corank == nullptr || *corank <= 1) return h;
  return {proof.let("d", power(h, *corank)), as_input(power(h.scalar(), *corank)).numerator};
}

void check_forced(Proof& proof, const Known& F, const Known& d) {
  proof.note(
      "Let d_i be the gcd of the minors of order i. For l rows, only one lattice has the determinant d if no "
      "prime of d divides both d_l/d and d_(l-1).");
  const MatrixTerm rest = divided(gcd(minors(F.above, F.rows)), d.above);
  proof.check("only one lattice has this determinant",
              proof.are_coprime(stack(stack(d.above, rest), minors(F.above, F.rows - 1))));
}

Divisors::Divisors(Proof& proof, const Known& F)
    : proof_(proof),
      F_(F),
      top_(minor_gcd(F.value, F.rows, proof.context())),
      powers_(factor(top_).powers),
      primes_(proof.state_primes(powers_)) {
  const MatrixTerm top = proof.let("top", gcd(minors(F.above, F.rows)));
  proof.check(primes_.empty() ? "the maximal minors are coprime" : "these primes make up the gcd of the maximal minors",
              proof.same_ideal(top, as_product(top_).above));
}

void Divisors::refute(const std::function<bool(const Polynomial&)>& is_chosen) const {
  constexpr std::size_t most_to_refute = 1000;
  const auto all = divisors_of(powers_, most_to_refute);
  if (!all) throw LimitError("a certificate would have to refute more than 1000 divisors");
  for (const Divisor& divisor : *all) {
    const Known d = as_product(expanded(proof_.ring(), divisor));
    if (!is_chosen(d.scalar())) continue;
    const Result result = commands::factor_exactly(F_.value, d.scalar(), Side::left, proof_.context());
    if (result.verdict() != Verdict::no)
      throw MathError("there is no certificate, as the divisor " + describe(d.scalar()) + " is not refuted on its own");
    proof_.heading("No factor has the determinant " + describe(d.scalar()));
    refute_by_reason({proof_, result, F_, Known{proof_.let("d", d), d.value}});
  }
}

}  // namespace polymat::proofs
