// A value holds where none of its conditions vanishes. On each of those the expression is evaluated again, and so on
// down. A condition goes if every case under it has the value that the general one takes there.

#include "builtins/cases.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "results/locus.hpp"
#include "results/result.hpp"
#include "ring/parameters.hpp"
#include "ring/substitution.hpp"
#include "value/maps.hpp"
#include "value/operators.hpp"

namespace polymat {
namespace {

bool is_among(const Polynomial& p, const Polynomials& all) { return std::ranges::count(all, p) > 0; }

void add_new(Polynomials& all, const Polynomials& more) {
  for (const Polynomial& p : more) {
    if (!is_among(p, all)) all.push_back(p);
  }
}

struct Case {
  Locus locus;
  Value value = Verdict::unknown;
  /// The primes that must not vanish, besides those of the locus.
  Polynomials conditions = {};
  /// Why the value is unknown.
  std::string obstacle = {};
  /// As it is shown, which may be wider than the locus.
  Polynomials zero = locus.zero();
  Polynomials nonzero = locus.nonzero();
};

/// Cases that hold each point of a set, but for the zeros of some polynomials that others cover.
struct Cover {
  std::vector<Case> cases;
  Polynomials left_to_others;
};

class CaseFinder {
 public:
  explicit CaseFinder(const Call& call) : call_(call), context_(call.context()), whole_(call.present_ring().field()) {}

  List all() {
    constexpr std::size_t most_evaluations = 500;
    List records;
    for (Case& found : refined(examined(whole_), {}, most_evaluations).cases) {
      const Polynomials zero = as_constants(found.zero);
      Polynomials nonzero = as_constants(found.nonzero);
      sort_for_reading(nonzero);
      records.emplace_back(Fields{{"value", "zero", "nonzero"}, {found.value, zero, nonzero}});
      if (!found.obstacle.empty()) call_.remark("a case is unknown: " + found.obstacle);
    }
    call_.site().premises.assign(1, Premises({.conditions = unexamined_}));
    return records;
  }

 private:
  Polynomials as_constants(Polynomials all) const {
    for (Polynomial& p : all) p = transfer(p, call_.present_ring());
    return all;
  }

  Case examined(const Locus& locus) {
    ++evaluations_;
    if (!locus.is_solved()) return {.locus = locus, .obstacle = "its equations cannot be solved for a parameter"};
    try {
      auto [value, premises] = call_.site().expression->on(locus);
      if (const auto* result = value.typed<Result>()) value = result->verdict();
      if (value.is_nothing()) call_.fail(0, "this returns no value");
      return resting_on({locus, value}, premises);
    } catch (ScriptError& error) {
      if (locus.zero().empty() || error.diagnostic().is_limit) throw;
      return {.locus = locus, .obstacle = error.diagnostic().message};
    }
  }

  Case resting_on(Case found, const Premises& premises) {
    auto [conditions, broken] = premises.spelled(context_);
    if (!broken.nonzero.empty()) return {.locus = found.locus, .obstacle = "a substitution has violated an assumption"};
    unexamined_ += {.primes = conditions.primes};
    append(conditions.nonzero, denominators_of(found.value));
    for (const Polynomial& condition : conditions.nonzero) {
      const auto p = in_space(condition);
      if (p && found.locus.lies_in(*p))
        return {.locus = found.locus, .obstacle = "it reads a name whose value assumes " + p->to_string() + " != 0"};
      if (p) add_new(found.conditions, found.locus.primes_of(*p));
      if (!p) unexamined_ += {.nonzero = {condition}};
    }
    return found;
  }

  /// Nothing for a condition on the parameters of an earlier ring.
  std::optional<Polynomial> in_space(const Polynomial& condition) const {
    try {
      return transfer(condition, whole_.space());
    } catch (const MathError&) {
      return std::nullopt;
    }
  }

  static Polynomials denominators_of(const Value& value) {
    Polynomials below;
    for_each_scalar(value, [&](const Fraction& f) { below.push_back(f.numerator.denominator()); });
    return parameter_primes(below);
  }

  /// Whether the value of `general` is right on all of `special` too.
  bool agree(const Case& general, const Case& special) {
    if (!general.obstacle.empty() || !special.obstacle.empty()) return general.obstacle == special.obstacle;
    Context own = context_.aside();
    try {
      if (equal(on_locus(general.value, special.locus, own), special.value, own) != true) return false;
    } catch (const MathError&) {
      return false;
    }
    // That two ideals are equal may itself hold only in general.
    return std::ranges::all_of(conditions_of(own.take_assumptions(), own).nonzero, [&](const Polynomial& condition) {
      const auto p = in_space(condition);
      return p && std::ranges::all_of(special.locus.primes_of(*p),
                                      [&](const Polynomial& prime) { return is_among(prime, special.nonzero); });
    });
  }

  bool agree(const Case& general, const std::vector<Case>& special) {
    return std::ranges::all_of(special, [&](const Case& other) { return agree(general, other); });
  }

  struct Branch {
    Polynomial condition;
    std::vector<Case> parts;
  };

  /// Those that are unknown or plainly change the value come first, so that the others can leave their zeros to them.
  std::vector<Branch> branches_of(const Case& general, const Polynomials& conditions, bool may_evaluate) {
    std::vector<Branch> branches;
    for (const Polynomial& condition : conditions) {
      Branch& branch = branches.emplace_back(Branch{condition, {}});
      for (const Locus& part : general.locus.where_zero(condition))
        branch.parts.push_back(may_evaluate ? examined(part) : Case{.locus = part, .obstacle = "there are too many"});
    }
    std::ranges::stable_partition(branches, [&](const Branch& branch) { return !agree(general, branch.parts); });
    std::ranges::stable_partition(
        branches, [](const Branch& branch) { return !branch.parts.empty() && !branch.parts.front().obstacle.empty(); });
    return branches;
  }

  Cover refined(Case general, const Polynomials& covered, std::size_t evaluations) {
    const Locus& locus = general.locus;
    Cover cover;
    const auto leave_to_others = [&](const Polynomial& p) {
      add_new(general.nonzero, locus.primes_of(p));
      if (is_among(p, covered)) add_new(cover.left_to_others, {p});
    };
    Polynomials open = general.conditions;
    for (const Polynomial& p : covered) {
      if (!locus.is_solved()) break;
      if (locus.lies_in(p)) return {{}, {p}};
      const Polynomials primes = locus.primes_of(p);
      if (std::erase_if(open, [&](const Polynomial& prime) { return is_among(prime, primes); }) > 0) leave_to_others(p);
    }
    const std::size_t last = evaluations_ + evaluations;
    const std::vector<Branch> branches = branches_of(general, open, evaluations >= open.size());
    Polynomials covered_below = covered;
    for (std::size_t k = 0; k < branches.size(); ++k) {
      const std::size_t share = (last - std::min(last, evaluations_)) / (branches.size() - k);
      Cover below = refined(branches[k].parts, covered_below, share);
      if (agree(general, below.cases)) {
        std::ranges::for_each(below.left_to_others, leave_to_others);
        continue;
      }
      for (const Polynomial& p : below.left_to_others) {
        if (is_among(p, covered)) add_new(cover.left_to_others, {p});
      }
      add_new(general.nonzero, {branches[k].condition});
      covered_below.push_back(branches[k].condition);
      append(cover.cases, joined(below, locus, branches[k].condition));
    }
    cover.cases.insert(cover.cases.begin(), general);
    return cover;
  }

  Cover refined(const std::vector<Case>& parts, const Polynomials& covered, std::size_t evaluations) {
    Cover all;
    for (const Case& part : parts) {
      const Cover cover = refined(part, covered, evaluations / parts.size());
      append(all.cases, cover.cases);
      add_new(all.left_to_others, cover.left_to_others);
    }
    return all;
  }

  /// As one case, if the value is the same on all the parts in which the condition was solved.
  std::vector<Case> joined(const Cover& cover, const Locus& locus, const Polynomial& condition) {
    Case whole = cover.cases.front();
    if (cover.cases.size() == 1 || !agree(whole, cover.cases)) return cover.cases;
    whole.zero = locus.zero();
    whole.zero.push_back(condition);
    whole.nonzero = locus.nonzero();
    for (const Polynomial& p : cover.left_to_others) add_new(whole.nonzero, locus.primes_of(p));
    return {whole};
  }

  const Call& call_;
  Context& context_;
  Locus whole_;
  std::size_t evaluations_ = 0;
  /// What no case can settle, and so the list as a whole rests on.
  Conditions unexamined_;
};

}  // namespace

Value cases_of(const Call& call) {
  if (call.site().workspace.locus() != nullptr) call.fail(0, "one call of 'cases' cannot stand inside another");
  return CaseFinder(call).all();
}

}  // namespace polymat
