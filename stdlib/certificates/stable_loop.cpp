#include "certificates/stable_loop.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "applications/control/closed_loop.hpp"
#include "applications/control/one_variable.hpp"
#include "base/errors.hpp"
#include "results/identity.hpp"
#include "results/wording.hpp"
#include "ring/substitution.hpp"
#include "ring/terms.hpp"

namespace polymat::proofs {
namespace {

bool has_small_coefficients(const Polynomial& e) {
  Polynomial room(e.ring(), 1);
  for (const auto& [monomial, c] : e.terms()) room = signed_text(c).sign == '-' ? room + c : room - c;
  return !room.is_zero() && signed_text(room).sign == '+';
}

/// A w for which 1 - f * w is small: enough of the power series of 1 / f, by Newton's iteration.
Polynomial rough_reciprocal(const Polynomial& f, Context& context) {
  constexpr std::size_t most_bits = 4'000'000;
  const Polynomial one(f.ring(), 1);
  Polynomial w = one / homogeneous_part(f, 0);
  for (long order = 2; w.term_count() * w.height() <= most_bits; order *= 2) {
    const Polynomial error = one - f * w;
    if (has_small_coefficients(error)) return w;
    context.spend(product_work(w, error));
    std::vector<LaurentTerm> terms = laurent_terms(w + w * error);
    std::erase_if(terms, [&](const LaurentTerm& term) {
      return std::accumulate(term.exponents.begin(), term.exponents.end(), 0L) >= order;
    });
    w = sum_of_terms(f.ring(), terms);
  }
  throw MathError("the closed loop has a pole so near the border that its certificate would be too long");
}

/// In pairs, since some systems limit the depth of brackets.
MatrixTerm balanced_sum(std::span<const MatrixTerm> terms) {
  const std::size_t half = terms.size() / 2;
  return half == 0 ? terms.front() : balanced_sum(terms.first(half)) + balanced_sum(terms.subspan(half));
}

class LoopProof {
 public:
  LoopProof(Proof& proof, const Result& result)
      : proof_(proof),
        kind_(result.question.kind),
        plant_(over_polynomials(result.question.inputs.front())),
        controller_(over_polynomials(matrices_named("K", result.question, result.outcome).front())),
        loop_(closed_loop(plant_, controller_, proof.context())),
        rationals_(Field::rationals(), proof.ring().variables()) {
    const Indices held = Matrix::from_row(plant_.numerator.ring(), parts_of(plant_)).variables();
    s_ = held.empty() ? 0 : held.front();
  }

  void run(const Known& P, const Known& K) {
    const auto is_rational = [](const Term& term) { return term.coefficient.is_in_prime_field(); };
    if (!std::ranges::all_of(loop_.denominator.terms(), is_rational))
      throw MathError("a controller has a certificate only if the denominator of its loop has rational coefficients");
    const auto [unit, powers] = factor(transfer(loop_.denominator, rationals_));
    std::vector<Known> primes;
    Stated q = stated_identity(1);
    for (const auto& [prime, exponent] : powers) q = q * power(primes.emplace_back(proof_.state("p", prime)), exponent);
    q = proof_.let("q", q);
    const Known H = proof_.state("H", loop_.numerator / transfer(unit, loop_.numerator.ring()));

    const Known one{stated_identity(H.rows), Matrix::identity(proof_.ring(), H.rows)};
    const Indices inputs = index_range(0, P.cols);
    const Indices outputs = index_range(P.cols, H.rows);
    proof_.check("[I, K]*H = q*[I, 0]",
                 equal(rows_of(H, inputs) + K * rows_of(H, outputs), scaled(q, rows_of(one, inputs))));
    proof_.check("[-P, I]*H = q*[0, I]",
                 equal(rows_of(H, outputs) - P * rows_of(H, inputs), scaled(q, rows_of(one, outputs))));
    if (proof_.is_for_prover() || rationals_.variable_count() == 0) return;

    const MatrixTerm below = K.below.value_or(identity(1));
    if (kind_ == Question::Kind::polydisc_controller) {
      proof_.check("K is causal", !equal(at_origin(below), zeros(1, 1)));
    } else {
      const long order = controller_.denominator.degree();
      proof_.check("K is proper", has_degree_within(K.above, order) &&
                                      !equal(coefficient(below, s_, static_cast<std::size_t>(order)), zeros(1, 1)));
      proof_.check("H/q is proper", has_degree_within(H.above, loop_.denominator.degree()));
    }
    for (std::size_t k = 0; k < primes.size(); ++k) check_stable(primes[k].above, powers[k].prime);
  }

 private:
  MatrixTerm written(const Polynomial& f) const { return literal(transfer(f, proof_.ring())); }

  MatrixTerm at_origin(const MatrixTerm& A) const { return substituted(A, zeros(rationals_.variable_count(), 1)); }

  /// The sum of the weights[k] times the constant coefficients of s^k.
  MatrixTerm reweighted(const MatrixTerm& A, const Polynomials& weights) const {
    std::vector<MatrixTerm> terms;
    for (std::size_t k = 0; k < weights.size(); ++k)
      terms.push_back(scaled(written(weights[k]), at_origin(coefficient(A, s_, k))));
    return balanced_sum(terms);
  }

  /// The u^k * v^(degree - k).
  static Polynomials power_products(const Polynomial& u, const Polynomial& v, long degree) {
    const auto n = static_cast<unsigned long>(degree);
    Polynomials all;
    for (unsigned long k = 0; k <= n; ++k) all.push_back(polymat::power(u, k) * polymat::power(v, n - k));
    return all;
  }

  Condition has_degree_within(const MatrixTerm& A, long degree) const {
    return equal(
        A, reweighted(A, power_products(Polynomial::variable(rationals_, s_), Polynomial(rationals_, 1), degree)));
  }

  void check_stable(MatrixTerm stated, Polynomial f) {
    if (kind_ != Question::Kind::polydisc_controller) {
      const bool is_hurwitz = kind_ == Question::Kind::hurwitz_controller;
      const Polynomial one(rationals_, 1);
      const Polynomial s = Polynomial::variable(rationals_, s_);
      proof_.note(
          fmt::format("The map {} takes the closed unit disc onto the points that are not stable, with infinity.",
                      fmt::format(fmt::runtime(is_hurwitz ? "(1 - {0})/(1 + {0})" : "1/{0}"), s.to_string())));
      proof_.check("this factor of q has no higher degree", has_degree_within(stated, f.degree()));
      const Polynomials weights = power_products(is_hurwitz ? one - s : one, is_hurwitz ? one + s : s, f.degree());
      stated = proof_.let("image", reweighted(stated, weights));
      Polynomials coefficients;
      for (std::size_t k = 0; k < weights.size(); ++k) coefficients.push_back(f.coefficient_of(s_, k));
      f = dot(rationals_, coefficients, weights);
    }
    proof_.note("If the coefficients of 1 - f*g add up to less than 1 in size, f has no zero in the closed polydisc.");
    const Known w = proof_.state("weights", rough_reciprocal(f, proof_.context()));
    proof_.check("this factor of q is stable", is_small(identity(1) - stated * w.above));
  }

  Proof& proof_;
  Question::Kind kind_;
  MatrixFraction plant_;
  MatrixFraction controller_;
  MatrixFraction loop_;
  Ring rationals_;
  std::size_t s_ = 0;
};

}  // namespace

void check_stable_loop(Proof& proof, const Result& result, const Known& P, const Known& K) {
  LoopProof(proof, result).run(P, K);
}

}  // namespace polymat::proofs
