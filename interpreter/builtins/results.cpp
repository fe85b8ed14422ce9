#include "builtins/results.hpp"

namespace polymat {

Fields result_of(const Judgement& judgement) {
  Fields result{
      {"verdict", "claim", "reason"}, {judgement.verdict, judgement.claim, judgement.reason}, Fields::Style::verdict};
  if (const auto* basis = std::get_if<Polynomials>(&judgement.witness)) result.add("witness", *basis);
  if (const auto* matrix = std::get_if<Matrix>(&judgement.witness)) result.add("witness", *matrix);
  return result;
}

Fields result_of(const Factorization& factorization) {
  Fields result = result_of(factorization.judgement);
  if (factorization.factor) {
    result.add("G", factorization.factor->G);
    result.add("F1", factorization.factor->F1);
    result.add("det", Value::factored(factorization.factor->determinant));
  }
  if (factorization.corank) result.add("r", Number::count(*factorization.corank));
  return result;
}

Fields result_of(const Equivalence& equivalence) {
  Fields result = result_of(equivalence.judgement);
  if (equivalence.decomposition) {
    result.add("U", equivalence.decomposition->U);
    result.add("D", equivalence.decomposition->D);
    result.add("V", equivalence.decomposition->V);
  }
  return result;
}

Fields result_of(const Completion& completion) {
  Fields result = result_of(completion.judgement);
  if (completion.U) {
    result.add("U", completion.U->matrix);
    result.add("inverse", completion.U->inverse);
  }
  return result;
}

Fields result_of(const RankFactorization& factorization) {
  Fields result = result_of(factorization.judgement);
  if (factorization.factors) {
    result.add("G", factorization.factors->first);
    result.add("F1", factorization.factors->second);
  }
  return result;
}

Factorization seen_from(Side side, Factorization factorization) {
  if (side == Side::left) return factorization;
  Judgement& judgement = factorization.judgement;
  for (const auto& [left, right] :
       {std::pair<std::string, std::string>{"F = G*F1", "F = F1*G"}, {"left factor", "right factor"}}) {
    if (const std::size_t place = judgement.claim.find(left); place != std::string::npos)
      judgement.claim.replace(place, left.size(), right);
  }
  judgement.reason = "after transposing, " + judgement.reason;
  if (auto& factor = factorization.factor)
    factor = {factor->G.transposed(), factor->F1.transposed(), factor->determinant};
  return factorization;
}

Fields solutions(const Value& X, const Matrix& kernel) {
  Fields result = result_of(Judgement{Verdict::yes, "the solutions of X*A = B are X + C*kernel, for any C",
                                      "each row of B is a combination of the rows of A"});
  result.add("X", X);
  result.add("kernel", kernel);
  return result;
}

}  // namespace polymat
