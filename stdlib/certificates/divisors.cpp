#include "certificates/divisors.hpp"

#include "algebra/minors.hpp"
#include "base/errors.hpp"
#include "certificates/refutations.hpp"
#include "matrix/subsets.hpp"
#include "results/commands.hpp"
#include "theory/factorization/divisor_search.hpp"

namespace polymat::proofs {
namespace {

constexpr double most_subsets = 100'000;

/// A column of d, some maximal minors over d, and some minors of the next order, that have no common factor.
std::optional<MatrixTerm> few_coprime_minors(Proof& proof, const Known& F, const Known& d) {
  const std::size_t l = F.rows;
  if (subset_count(F.cols, l) > most_subsets || subset_count(F.cols, l - 1) > most_subsets) return std::nullopt;
  Polynomial common = d.scalar();
  MatrixTerm column = d.above;
  const auto offer = [&](const Indices& rows, const Indices& cols) {
    if (common.is_unit()) return;
    const bool is_maximal = rows.size() == l;
    const Polynomial minor = determinant(F.value.submatrix(rows, cols), proof.context());
    const Polynomial smaller = gcd(common, is_maximal ? minor / d.scalar() : minor);
    if (are_associates(smaller, std::exchange(common, smaller))) return;
    const MatrixTerm term = det(columns_of(rows_of(F, rows), cols)).above;
    column = stack(column, is_maximal ? divided(term, d.above) : term);
  };
  const std::vector<Indices> maximal = subsets(F.cols, l);
  const std::vector<Indices> next = subsets(F.cols, l - 1);
  for (std::size_t k = 0; k < std::max(maximal.size(), next.size()); ++k) {
    for (std::size_t i = 0; k < next.size() && i < l; ++i) offer(complement({i}, l), next[k]);
    if (k < maximal.size()) offer(index_range(0, l), maximal[k]);
    if (common.is_unit()) return column;
  }
  return std::nullopt;
}

}  // namespace

Known wanted_determinant(Proof& proof, const Result& result, const Known& h) {
  const auto* corank = result.outcome.find<std::size_t>("r");
  if (corank == nullptr || *corank <= 1) return h;
  return {proof.let("d", power(h, *corank)), as_input(power(h.scalar(), *corank)).numerator};
}

MatrixTerm minors_outside(Proof& proof, const Known& F, const Polynomial& d) {
  for (const Indices& cols :
       subset_count(F.cols, F.rows) > most_subsets ? std::vector<Indices>{} : subsets(F.cols, F.rows)) {
    const Known square = columns_of(F, cols);
    if (!divides(d, determinant(square.value, proof.context()))) return det(square).above;
  }
  return minors(F.above, F.rows);
}

void check_forced(Proof& proof, const Known& F, const Known& d) {
  if (d.scalar().is_unit()) return proof.check("the determinant is a unit", proof.is_whole(d.above));
  proof.note(
      "Let d_i be the gcd of the minors of order i. For l rows, only one lattice has the determinant d if no "
      "prime of d divides both d_l/d and d_(l-1). A few minors can show that.");
  const auto few = few_coprime_minors(proof, F, d);
  const MatrixTerm all = stack(stack(d.above, divided(minors(F.above, F.rows), d.above)), minors(F.above, F.rows - 1));
  proof.check("only one lattice has this determinant", proof.are_coprime(few.value_or(all)));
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
