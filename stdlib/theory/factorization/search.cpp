#include "theory/factorization/search.hpp"

#include <algorithm>

#include "algebra/linear.hpp"
#include "algebra/minors.hpp"
#include "algebra/syzygies.hpp"
#include "algebra/unmixing.hpp"
#include "theory/completion/completion.hpp"
#include "theory/factorization/along_coordinate.hpp"

namespace polymat {
namespace {

using Found = std::optional<LeftFactor>;

/// The rows that are 0 modulo a prime on these columns are the multiples of w, which must not be 0 there.
Matrix columns_that_cut_out(const Polynomials& w) {
  const auto pivot =
      static_cast<std::size_t>(std::find_if_not(w.begin(), w.end(), std::mem_fn(&Polynomial::is_zero)) - w.begin());
  Matrix columns = w[pivot] * Matrix::identity(w[pivot].ring(), w.size());
  for (std::size_t j = 0; j < w.size(); ++j) columns(pivot, j) = columns(pivot, j) - w[j];
  return columns;
}

/// Takes out one factor in each way that it knows, and goes on from what is left.
class Search {
 public:
  Search(Matrix F, Divisor wanted, std::optional<std::uint64_t> budget, Context& context)
      : F_(std::move(F)), wanted_(std::move(wanted)), budget_(budget), context_(context) {}

  Found run(bool may_turn) {
    const std::vector<LocalProblem> problems = local_problems(F_, wanted_, context_);
    if (!std::all_of(problems.begin(), problems.end(), std::mem_fn(&LocalProblem::is_possible))) return std::nullopt;
    if (std::all_of(problems.begin(), problems.end(), std::mem_fn(&LocalProblem::is_forced))) {
      return forced_factor(F_, problems, context_).factor;
    }
    context_.report({"searching for a factor"});
    for (const Polynomial& modulus : moduli(problems)) {
      if (auto found = go_on([&] { return factor_from_lattice(F_, F_, modulus, context_).factor; })) return found;
    }
    for (const LocalProblem& local : problems) {
      if (auto found = local.is_forced() ? std::nullopt : through_part_of_kernel(local)) return found;
    }
    return may_turn && F_.is_square() ? bounded([&] { return through_right_factor(); }) : std::nullopt;
  }

 private:
  template <class Attempt>
  Found bounded(const Attempt& attempt) {
    return budget_ ? context_.within_budget(*budget_ / 4, attempt).value_or(std::nullopt) : attempt();
  }

  std::optional<std::uint64_t> inner_budget() const { return budget_ ? std::optional(*budget_ / 2) : std::nullopt; }

  template <class Step>
  Found go_on(const Step& step) {
    return bounded([&]() -> Found {
      const Found first = step();
      if (!first || first->determinant.is_unit()) return std::nullopt;
      const auto rest = without(wanted_, first->determinant);
      const Found second = rest ? Search(first->F1, *rest, inner_budget(), context_).run(true) : std::nullopt;
      return second ? Found(followed_by(*first, *second)) : std::nullopt;
    });
  }

  /// The d' for which N(d') takes out no more than is wanted: each prime's powers, and then products.
  static Polynomials moduli(const std::vector<LocalProblem>& problems) {
    constexpr std::size_t most_primes_to_combine = 5;
    Polynomials all;
    Polynomials highest;
    for (const LocalProblem& local : problems) {
      unsigned long t = std::min(local.wanted, local.exponents.back());
      while (local.length(t) > local.wanted) --t;
      if (t > 0) highest.push_back(power(local.prime, t));
      for (unsigned long k = 1; k <= t; ++k) all.push_back(power(local.prime, k));
    }
    for (std::size_t count = highest.size(); count > 1; --count) {
      for (const Indices& chosen : subsets(highest.size(), count)) {
        all.emplace_back(highest.front().ring(), 1);
        for (const std::size_t i : chosen) all.back() = all.back() * highest[i];
      }
      if (highest.size() > most_primes_to_combine) break;
    }
    return all;
  }

  /// Generators of the kernel modulo a prime, none of them 0 there.
  Matrix kernel_modulo(const Polynomial& prime) {
    if (const auto coordinate = Coordinate::of(prime)) return syzygies(restrict(F_, *coordinate, context_), context_);
    return remainders(rows_vanishing_modulo(F_, prime, context_), prime).without_zero_rows();
  }

  Found through_part_of_kernel(const LocalProblem& local) {
    const Polynomial& prime = local.prime;
    const Matrix kernel = kernel_modulo(prime);
    Transformed work(kernel);
    const std::size_t units = split_off_units(work, Effort::degrees, context_);
    const Matrix prime_rows = work.left().times(kernel, context_).select_rows(index_range(0, units));
    constexpr std::size_t most_choices = 10;
    for (std::size_t count = std::min<std::size_t>(units, local.wanted); count > 0; --count) {
      const bool are_few = subset_count(units, count) <= most_choices;
      for (const Indices& rows : are_few ? subsets(units, count) : std::vector<Indices>{index_range(0, count)}) {
        const auto step = [&] {
          return Found(extract_rows(F_, complete_zlp(prime_rows.select_rows(rows), context_), prime, count));
        };
        if (auto found = go_on(step)) return found;
      }
    }
    std::vector<Matrix> conditions;
    for (std::size_t i = 0; i < kernel.rows(); ++i) conditions.push_back(columns_that_cut_out(kernel.row(i)));
    for (std::size_t i = 0; i < F_.rows(); ++i)
      conditions.push_back(beside(F_, Matrix::identity(F_.ring(), F_.rows()).select_columns({i})));
    for (const Matrix& A : conditions) {
      if (auto found = go_on([&] { return factor_from_lattice(F_, A, prime, context_).factor; })) return found;
    }
    return std::nullopt;
  }

  /// For square F, the rest of the determinant on the right leaves the wanted one on the left.
  Found through_right_factor() {
    const Polynomial det = determinant(F_, context_);
    if (det.is_zero()) return std::nullopt;
    const Polynomial d = expanded(F_.ring(), wanted_);
    const Found right = Search(F_.transposed(), factor(det / d).powers, inner_budget(), context_).run(false);
    return right ? Found(LeftFactor{right->F1.transposed(), right->G.transposed(), d}) : std::nullopt;
  }

  Matrix F_;
  Divisor wanted_;
  std::optional<std::uint64_t> budget_;
  Context& context_;
};

}  // namespace

std::optional<LeftFactor> search_for_factor(const Matrix& F, const Divisor& wanted, Budgets::Work budget,
                                            Context& context) {
  const Matrix d = Matrix::from_row(F.ring(), {expanded(F.ring(), wanted)});
  if (block_diagonal(F, d).variables().size() <= 2) return Search(F, wanted, std::nullopt, context).run(true);
  const auto within_budget = [&](const auto& attempt) {
    return context.within_budget(budget, attempt).value_or(std::nullopt);
  };
  if (auto found = within_budget([&] { return Search(F, wanted, budget, context).run(true); })) return found;
  // Every left factor divides a minor prime one, and that is square, so it can be searched from the right too.
  const auto through_square = [&]() -> Found {
    const Polynomial top = minor_gcd(F, F.rows(), context);
    const Found whole = F.is_square() || top.is_zero()
                            ? std::nullopt
                            : forced_factor(F, local_problems(F, factor(top).powers, context), context).factor;
    const Found part = whole ? Search(whole->G, wanted, budget, context).run(true) : std::nullopt;
    return part ? Found(LeftFactor{part->G, part->F1 * whole->F1, part->determinant}) : std::nullopt;
  };
  return within_budget(through_square);
}

}  // namespace polymat
