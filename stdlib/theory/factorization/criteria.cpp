#include "theory/factorization/criteria.hpp"

#include "algebra/assumptions.hpp"
#include "algebra/groebner.hpp"
#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "algebra/minors.hpp"
#include "algebra/syzygies.hpp"
#include "algebra/unmixing.hpp"
#include "ring/laurent.hpp"
#include "theory/factorization/along_coordinate.hpp"

namespace polymat {
namespace {

/// The ideals that the criteria test. They are the same for equivalent matrices, so F comes without its unit pivots.
class Ideals {
 public:
  Ideals(Matrix core, Polynomial h, Coordinate coordinate, Context& context)
      : F_(std::move(core)),
        h_(std::move(h)),
        coordinate_(std::move(coordinate)),
        kernel_(syzygy_generators(restrict(F_, coordinate_, context), context)),
        profile_(rank_profile(kernel_, context)),
        context_(context) {}

  std::size_t corank() const { return profile_.rank(); }
  Polynomial top_divisor() const { return minor_gcd(F_, F_.rows(), context_); }

  bool top_divisor_is_h() const { return is_unit(top_divisor() / h_, context_); }

  /// The maximal minors divided by h, the minors of the order below, and those reduced.
  Polynomials e() const { return (Matrix::from_row(F_.ring(), minors(F_, F_.rows(), context_)) / h_).entries(); }
  Polynomials c() const { return minors(restrict(F_, coordinate_, context_), F_.rows() - 1, context_); }
  Polynomials b() const { return reduced_minors(F_, F_.rows() - 1, context_); }

  Polynomials with_h(const Polynomials& first, const Polynomials& second = {}) const {
    Polynomials generators{h_};
    for (const Polynomials* part : {&first, &second}) {
      for (const Polynomial& p : *part) generators.push_back(coordinate_.restrict(cleared(p)));
    }
    return groebner(F_.ring(), generators, context_);
  }
  Polynomials column_reduced() const {
    const Polynomials basis = reduced_minor_ideal(kernel_.select_rows(profile_.rows), corank(), context_);
    return is_laurent() ? with_h(basis) : basis;
  }
  Polynomials last_fitting_ideal() const {
    return is_laurent() ? with_h(reduced_minors(kernel_, 1, context_)) : minor_ideal(kernel_, 1, context_);
  }

 private:
  /// Modulo h, f is then a unit as z is. Only an ideal that holds h shows that, and one is principal if it is a
  /// multiple of (1).
  bool is_laurent() const { return F_.ring().is_laurent(); }

  Matrix F_;
  Polynomial h_;
  Coordinate coordinate_;
  Matrix kernel_;
  RankProfile profile_;
  Context& context_;
};

struct Rule {
  const char* key;
  const char* source;
  const char* condition;
  /// Why the rule does not apply to a matrix with l rows, or null.
  const char* (*exception)(const Ideals&, std::size_t l);
  Polynomials (*basis)(const Ideals&);
  bool principal_is_enough = false;
};

const char* none(const Ideals& /*ideals*/, std::size_t /*l*/) { return nullptr; }
const char* unless_corank_one(const Ideals& ideals, std::size_t /*l*/) {
  return ideals.corank() == 1 ? nullptr : "$h$ divides $d_(l-1)$";
}
Polynomials column_reduced(const Ideals& ideals) { return ideals.column_reduced(); }

const Rule rules[] = {
    {"lin_2001", "Lin et al. 2001", "$h$ and the $l x l$ minors divided by $h$ generate $(1)$", none,
     [](const Ideals& ideals) { return ideals.with_h(ideals.e()); }},
    {"lin_2005", "Lin et al. 2005", "$d_l = h$, and the column reduced minors of $F$ modulo $h$ generate $(1)$",
     [](const Ideals& ideals, std::size_t) { return ideals.top_divisor_is_h() ? nullptr : "$d_l$ is not $h$"; },
     column_reduced},
    {"liu_2011", "Liu et al. 2011", "$h$ and the minors of order $l - 1$ generate $(1)$", none,
     [](const Ideals& ideals) { return ideals.with_h(ideals.c()); }},
    {"liu_wang_2013", "Liu and Wang 2013",
     "$h$, the $l x l$ minors divided by $h$, and the minors of order $l - 1$ generate $(1)$",
     [](const Ideals& ideals, std::size_t) {
       return ideals.top_divisor().is_zero() ? "$F$ does not have full row rank" : nullptr;
     },
     [](const Ideals& ideals) { return ideals.with_h(ideals.e(), ideals.c()); }},
    {"lu_2020", "Lu et al. 2020", "$h$ and the reduced minors of order $l - 1$ generate $(1)$", unless_corank_one,
     [](const Ideals& ideals) { return ideals.with_h(ideals.b()); }},
    {"fitting", "Fitting ideal theorem",
     "for the image $W$ of $F$ modulo $h$, $Fitt_(l-2)(W)$ is 0 and $Fitt_(l-1)(W)$ is principal", unless_corank_one,
     [](const Ideals& ideals) { return ideals.last_fitting_ideal(); }, true},
    {"corank_one", "Column reduced minors, $r = 1$", "the column reduced minors of $F$ modulo $h$ generate $(1)$",
     unless_corank_one, column_reduced},
    {"higher_corank", "Column reduced minors, $1 < r < l$",
     "the column reduced minors of $F$ modulo $h$ generate $(1)$",
     [](const Ideals& ideals, std::size_t l) {
       return ideals.corank() > 1 && ideals.corank() < l ? nullptr : "$r$ is 1 or $l$";
     },
     column_reduced},
    {"full_corank", "Common divisor, $r = l$", "$h$ divides every entry",
     [](const Ideals& ideals, std::size_t l) { return ideals.corank() == l ? nullptr : "$r$ is less than $l$"; },
     column_reduced},
};

}  // namespace

std::vector<Criterion> criteria(const Matrix& F, const Polynomial& h, Context& context) {
  std::optional<Ideals> ideals;
  const char* outside = "$h$ is not of the form $c*z - f$";
  if (const auto coordinate = Coordinate::with_any_value(h)) {
    assume_prime(h, context);
    const Matrix core = without_units(F, context).core;
    ideals.emplace(monomial_denominator(F.ring(), core.entries()) * core, h, *coordinate, context);
    outside = ideals->corank() == 0 ? "$h$ does not divide $d_l$" : nullptr;
  }
  if (F.rows() > F.cols()) outside = "$F$ has more rows than columns";
  std::vector<Criterion> table;
  for (const Rule& rule : rules) {
    Criterion& row =
        table.emplace_back(Criterion{rule.key, rule.source, rule.condition, Criterion::Status::does_not_apply});
    if (const char* reason = outside != nullptr ? outside : rule.exception(*ideals, F.rows())) {
      row.reason = reason;
      continue;
    }
    row.basis = rule.basis(*ideals);
    const bool holds = rule.principal_is_enough ? row.basis.size() == 1 : is_unit_basis(row.basis);
    row.status = holds ? Criterion::Status::holds : Criterion::Status::fails;
  }
  return table;
}

}  // namespace polymat
