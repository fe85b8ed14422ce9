// That F is equivalent to no diagonal matrix.

#include <fmt/format.h>

#include "certificates/refutations.hpp"
#include "matrix/simplify.hpp"

namespace polymat::proofs {
namespace {

void check_unsplit(Proof& proof, const Known& F, const because::Unsplit& r, std::vector<Known> entries) {
  const auto take = [&](const Polynomial& p) {
    const auto found = std::ranges::find_if(entries, [&](const Known& a) { return are_associates(a.scalar(), p); });
    Known taken = entries.at(static_cast<std::size_t>(found - entries.begin()));
    entries.erase(found);
    return taken;
  };
  proof.note(
      "Near a point, equal summands cancel (Evans). If a is an entry of a diagonal form of the rest, then the "
      "u*rest*v/a generate (1), where a divides u*rest and rest*v.");
  const Known U = proof.state("U", r.U);
  const Known V = proof.state("V", r.V);
  Stated D = stated_identity(0);
  for (std::size_t i = 0; i < r.done; ++i) {
    const Known a = proof.state("entry", r.D(i, i));
    proof.check("this is an entry of the diagonal", proof.same_ideal(a.above, take(r.D(i, i)).above));
    D = block_diagonal(D, a);
  }
  const Known rest = proof.state("rest", lower_right(r.D, r.done));
  proof.check("F = U*diag(entries, rest)*V", equal(F, U * block_diagonal(D, rest) * V));
  proof.check_unimodular("U", U);
  proof.check_unimodular("V", V);
  const MatrixTerm a = take(r.entry).above;
  const MatrixTerm u = proof.let("u", preimage(rest.above, scaled(a, identity(rest.cols))));
  const MatrixTerm v = proof.let("v", preimage(transposed(rest.above), scaled(a, identity(rest.rows))));
  proof.check("another entry does not split off the rest",
              !proof.is_whole(reshaped(divided(u * rest.above * transposed(v), a), 1)));
}

/// With the powers of each prime in ascending order.
Polynomials smith_diagonal(const std::vector<Known>& primes, const Polynomials& diagonal) {
  Polynomials smith(diagonal.size(), Polynomial(diagonal.front().ring(), 1));
  for (const Known& prime : primes) {
    std::vector<unsigned long> exponents;
    for (const Polynomial& p : diagonal) exponents.push_back(multiplicity(prime.scalar(), p));
    std::ranges::sort(exponents);
    for (std::size_t i = 0; i < smith.size(); ++i) smith[i] = smith[i] * power(prime.scalar(), exponents[i]);
  }
  return smith;
}

void refute_diagonals(const Refuted& c, const Polynomial& top, const std::vector<because::RefutedDiagonal>& all) {
  Proof& proof = c.proof;
  const Known& F = c.F;
  proof.note(
      "Over the local ring of a prime, the Smith form is unique. So a diagonal form has the powers of each prime "
      "in the invariant factors of F, in some order.");
  const std::size_t rank = proof.check_rank("F", F).rank();
  const std::vector<Known> primes = proof.state_primes(factor(top).powers);
  const Polynomials smith = smith_diagonal(primes, all.front().diagonal);
  std::vector<MatrixTerm> ideals{identity(1)};
  Polynomial divisor(proof.ring(), 1);
  for (std::size_t i = 1; i <= rank; ++i) {
    ideals.push_back(proof.let(fmt::format("minors{}", i), minors(F.above, i)));
    divisor = divisor * smith[i - 1];
    proof.check(fmt::format("the {0}x{0} minors have this gcd", i),
                proof.same_ideal(gcd(ideals.back()), proof.as_product(primes, divisor).above));
  }

  std::vector<Polynomials> rows;
  for (const auto& candidate : all) {
    Polynomials& row = rows.emplace_back();
    for (const Polynomial& p : candidate.diagonal) row.push_back(proof.as_product(primes, p).scalar());
  }
  const Known candidates = proof.state("candidates", Matrix::from_rows(proof.ring(), rank, rows));
  const auto column_of = [&](const Polynomials& entries) {
    MatrixTerm column = zeros(0, 1);
    for (const Polynomial& p : entries) {
      const MatrixTerm next = proof.as_product(primes, p).above;
      column = &p == entries.data() ? next : stack(column, next);
    }
    return column;
  };
  Polynomials values;
  for (const Known& prime : primes) values.push_back(prime.scalar());
  proof.check("the rows are all the diagonals that could be",
              has_every_order(candidates.above, column_of(smith), column_of(values)));

  for (std::size_t k = 0; k < all.size(); ++k) {
    proof.heading(fmt::format("The diagonal in row {}", k + 1));
    std::vector<Known> entries;
    Stated diagonal = stated_identity(0);
    for (std::size_t i = 0; i < rank; ++i) {
      entries.push_back({entry(candidates, k, i), as_input(rows[k][i]).numerator});
      diagonal = block_diagonal(diagonal, entries.back());
    }
    if (const auto* order = std::get_if<std::size_t>(&all[k].by)) {
      proof.check(fmt::format("its {0}x{0} minors generate another ideal (Cauchy-Binet)", *order),
                  !proof.same_ideal(proof.let("of_diagonal", minors(diagonal.above, *order)), ideals.at(*order)));
    } else {
      check_unsplit(proof, F, std::get<because::Unsplit>(all[k].by), entries);
    }
  }
}

}  // namespace

void refute(const because::MinorsOfNoDiagonal& r, const Refuted& c) { refute_diagonals(c, r.top, r.all); }
void refute(const because::Summands& r, const Refuted& c) { refute_diagonals(c, r.top, r.all); }

}  // namespace polymat::proofs
