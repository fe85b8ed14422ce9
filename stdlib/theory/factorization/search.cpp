#include "theory/factorization/search.hpp"

#include <algorithm>

#include "algebra/linear.hpp"
#include "algebra/minors.hpp"
#include "algebra/syzygies.hpp"
#include "algebra/unmixing.hpp"
#include "search/methods.hpp"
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

/// Takes out one factor in each way that it knows, and goes on from what is left. Each way gets a quarter of the work,
/// so that a hopeless one leaves room for others.
class Search {
 public:
  Search(Matrix F, Divisor wanted, Budgets::Work work, Context& context)
      : F_(std::move(F)), wanted_(std::move(wanted)), work_(work), context_(context) {}

  Found run(bool may_turn) {
    const std::vector<LocalProblem> problems = local_problems(F_, wanted_, context_);
    if (!std::ranges::all_of(problems, &LocalProblem::is_possible)) return std::nullopt;
    if (are_forced(problems)) return forced_factor(F_, problems, context_).factor;
    context_.report({"searching for a factor"});
    return first_answer<LeftFactor>(
        "step of a factor", context_,
        {{"lattice of a divisor", to_the_end, [&] { return through_divisor(problems); }},
         {"part of a kernel", to_the_end, [&] { return through_kernels(problems); }},
         {"right factor", once(work_ / 4), [&] { return through_right_factor(); }, may_turn && F_.is_square()}});
  }

 private:
  Found through_divisor(const std::vector<LocalProblem>& problems) {
    for (const Polynomial& modulus : moduli(problems)) {
      if (auto found = go_on([&] { return factor_from_lattice(F_, F_, modulus, context_).factor; })) return found;
    }
    return std::nullopt;
  }

  Found through_kernels(const std::vector<LocalProblem>& problems) {
    for (const LocalProblem& local : problems) {
      if (auto found = local.is_forced() ? std::nullopt : through_part_of_kernel(local)) return found;
    }
    return std::nullopt;
  }

  Budgets::Work inner_budget() const { return work_ == Budgets::unbounded ? work_ : work_ / 2; }

  template <class Step>
  Found go_on(const Step& step) {
    const auto attempt = [&]() -> Found {
      const Found first = step();
      if (!first || first->determinant.is_unit()) return std::nullopt;
      const auto rest = without(wanted_, first->determinant);
      const Found second = rest ? Search(first->F1, *rest, inner_budget(), context_).run(true) : std::nullopt;
      return second ? Found(followed_by(*first, *second)) : std::nullopt;
    };
    return context_.within_budget(work_ / 4, attempt).value_or(std::nullopt);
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
  Budgets::Work work_;
  Context& context_;
};

}  // namespace

std::optional<LeftFactor> search_for_factor(const Matrix& F, const Divisor& wanted, Budgets::Work work,
                                            Context& context) {
  return Search(F, wanted, work, context).run(true);
}

std::optional<LeftFactor> search_in_minor_prime_factor(const Matrix& F, const Divisor& wanted, Context& context) {
  const Divisor top = factor(minor_gcd(F, F.rows(), context)).powers;
  const Found whole = forced_factor(F, local_problems(F, top, context), context).factor;
  const Found part = whole ? search_for_factor(whole->G, wanted, context.budgets.long_search, context) : std::nullopt;
  return part ? Found(LeftFactor{part->G, part->F1 * whole->F1, part->determinant}) : std::nullopt;
}

}  // namespace polymat
