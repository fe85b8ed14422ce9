#include "groebner/f4/f4.hpp"

#include <algorithm>

#include "groebner/dimension.hpp"
#include "groebner/f4/exact_check.hpp"
#include "groebner/f4/lifting.hpp"

namespace polymat::f4 {

namespace {

bool is_modular(const Ring& ring) { return ring.field().characteristic != 0; }

/// Zero rows are left out.
std::vector<IntegerRow> integer_rows(const Matrix& A, const MonomialLayout& layout) {
  std::vector<IntegerRow> rows;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    if (A.is_zero_row(i)) continue;
    if (!is_modular(A.ring())) {
      rows.push_back(RowArithmetic(Integers(A.ring()), layout).pack(A.row(i)));
      continue;
    }
    auto [monomials, residues] = RowArithmetic(Residues(A.ring()), layout).pack(A.row(i));
    rows.push_back({std::move(monomials), std::vector<Integer>(residues.size())});
    for (std::size_t k = 0; k < residues.size(); ++k) fmpz_set_ui(rows.back().coefficients[k].get(), residues[k]);
  }
  return rows;
}

template <class Domain>
Matrix matrix_of(const Ring& ring, const Run& run, const std::vector<Source>& sources,
                 const Coefficients<typename Domain::Element>& coefficients) {
  const MonomialLayout& layout = run.planner().setting().layout;
  const RowArithmetic arithmetic(Domain(ring), layout);
  std::vector<Polynomials> rows;
  for (const Source source : sources)
    rows.push_back(arithmetic.unpack({run.planner().monomials(source), coefficients[source]}, layout.columns()));
  return Matrix::from_rows(ring, layout.columns(), rows);
}

/// Buchberger's criterion, and that the basis reduces the generators to 0.
bool is_basis_that_holds_generators(const Run& run, const std::vector<Source>& basis,
                                    const Coefficients<Integer>& lifted, Context& context) {
  Setting setting = run.planner().setting();
  setting.is_graded = false;
  Planner planner(setting);
  Coefficients<Integer> coefficients;
  for (const IntegerRow& row : run.generators()) {
    planner.add_generator(row.monomials);
    coefficients.push_back(row.coefficients);
  }
  for (auto source = basis.rbegin(); source != basis.rend(); ++source) {
    planner.add_element(run.planner().monomials(*source), 0);
    coefficients.push_back(lifted[*source]);
  }
  while (const auto degree = planner.next_degree()) {
    context.report({"proving the basis, degree", static_cast<std::size_t>(*degree)});
    if (!reduces_to_zero(planner.next_plan(context).matrix, coefficients, context)) return false;
  }
  return true;
}

/// Every element in the trace, lifted and proved to lie in the module. Nothing if the run's prime was unlucky.
std::optional<Coefficients<Integer>> proved_elements(const Run& run, Primes& primes, Context& context) {
  std::vector<Source> elements;
  for (const MacaulayMatrix& matrix : run.trace()) {
    for (const Multiple& row : matrix.results) elements.push_back(row.source);
  }
  auto lifted = lift_to_integers(run, elements, primes, context);
  if (!lifted) return std::nullopt;
  for (std::size_t i = 0; i < run.generators().size(); ++i) (*lifted)[i] = run.generators()[i].coefficients;
  for (std::size_t i = 0; i < run.trace().size(); ++i) {
    context.report({"proving membership", i, run.trace().size()});
    if (!reduces_to_zero(run.trace()[i], *lifted, context)) return std::nullopt;
  }
  return lifted;
}

/// Nothing if the run's prime was unlucky.
std::optional<Matrix> proved_basis(const Ring& ring, Run& run, Primes& primes, Context& context) {
  const std::size_t columns = run.planner().setting().module_columns;
  const long graded_dimension =
      dimension_of_cokernel(run.planner().leads(), ring.variable_count() + 1, columns, context);
  if (graded_dimension <= 0) return Matrix::identity(ring, columns);
  const bool is_complete_intersection =
      columns == 1 && static_cast<std::size_t>(graded_dimension) + run.generators().size() == ring.variable_count() + 1;
  const std::vector<Source> basis = run.reduced_basis(context);
  if (!is_complete_intersection) run.prune_trace(basis);

  const auto lifted = proved_elements(run, primes, context);
  if (!lifted) return std::nullopt;
  if (!is_complete_intersection && !is_basis_that_holds_generators(run, basis, *lifted, context)) return std::nullopt;
  return matrix_of<Integers>(ring, run, basis, *lifted);
}

/// Degrees of the columns that bring each of them to the degree of the whole matrix.
std::vector<long> column_shifts(const Matrix& A) {
  std::vector<long> shifts;
  const long degree = A.degree();
  for (std::size_t j = 0; j < A.cols(); ++j) shifts.push_back(degree - A.select_columns({j}).degree());
  return shifts;
}

/// For the rows [F, I], where each column of I has the degree of its row.
MonomialLayout layout_with_record(const Matrix& F) {
  std::vector<long> shifts = column_shifts(F);
  for (std::size_t i = 0; i < F.rows(); ++i) {
    long degree = 0;
    for (std::size_t j = 0; j < F.cols(); ++j) {
      if (!F(i, j).is_zero()) degree = std::max(degree, shifts[j] + F(i, j).degree());
    }
    shifts.push_back(degree);
  }
  Indices tiers(F.cols(), 0);
  tiers.resize(shifts.size(), 1);
  return {{index_range(0, F.ring().variable_count())}, tiers, shifts};
}

/// The minimal syzygies: those among the generators from `first_known` on, counted from there, and the new ones.
std::pair<Indices, std::vector<Source>> find_generators(Run& run, std::size_t first_known, Context& context) {
  Indices taken;
  std::vector<Source> found;
  while (!run.planner().has_finished_module_part()) {
    for (const auto& [source, origin, is_fresh] : run.advance(context)) {
      if (!is_fresh || !run.planner().is_in_record_part(source)) continue;
      if (origin >= first_known && origin < run.generators().size()) {
        taken.push_back(origin - first_known);
      } else {
        found.push_back(source);
      }
    }
  }
  std::sort(taken.begin(), taken.end());
  return {taken, found};
}

}  // namespace

Matrix reduced_basis(const Matrix& generators, const MonomialLayout& layout, Context& context) {
  const Ring& ring = generators.ring();
  const std::vector<IntegerRow> rows = integer_rows(generators, layout);
  if (is_modular(ring)) {
    Run run({layout, generators.cols(), !layout.compares_degrees_first()}, rows, ring.field().characteristic, false);
    run.finish(context);
    const std::vector<Source> basis = run.reduced_basis(context);
    return matrix_of<Residues>(ring, run, basis, run.coefficients());
  }
  // Homogenizing keeps the coefficients of the elements along the way small.
  for (Primes primes;;) {
    Run run({layout, generators.cols(), true}, rows, primes.next(), true);
    run.finish(context);
    if (auto basis = proved_basis(ring, run, primes, context)) return *basis;
  }
}

bool proves_dimension_at_most(const Matrix& generators, long dimension, Context& context) {
  const Ring& ring = generators.ring();
  const MonomialLayout layout({index_range(0, ring.variable_count())}, Indices(generators.cols(), 0),
                              column_shifts(generators));
  const std::vector<IntegerRow> rows = integer_rows(generators, layout);
  Primes primes;
  Run run({layout, generators.cols(), true}, rows, is_modular(ring) ? ring.field().characteristic : primes.next(),
          !is_modular(ring));
  while (run.planner().next_degree()) {
    run.advance(context);
    std::vector<ModuleMonomial> leads = run.planner().leads();
    if (dimension_of_cokernel(leads, ring.variable_count() + 1, generators.cols(), context) <= dimension + 1)
      return true;
    for (ModuleMonomial& lead : leads) lead.exponents.pop_back();
    // Only zeros at infinity stand in the way, and the elements that show this must hold over QQ too.
    if (dimension_of_cokernel(leads, ring.variable_count(), generators.cols(), context) <= dimension)
      return is_modular(ring) || proved_elements(run, primes, context);
  }
  return false;
}

Matrix minimal_syzygies(const Matrix& F, const Matrix& known, Context& context) {
  const Ring& ring = F.ring();
  const MonomialLayout layout = layout_with_record(F);
  const Matrix all =
      stack(beside(F, Matrix::identity(ring, F.rows())), beside(Matrix(ring, known.rows(), F.cols()), known));
  const std::vector<IntegerRow> rows = integer_rows(all, layout);
  const Indices record = index_range(F.cols(), all.cols());
  for (Primes primes;;) {
    const std::uint64_t prime = is_modular(ring) ? ring.field().characteristic : primes.next();
    // The last term of a row holds its common denominator.
    const auto vanishes = [&](const IntegerRow& row) {
      return fmpz_fdiv_ui(row.coefficients.back().get(), prime) == 0;
    };
    if (std::any_of(rows.begin(), rows.end(), vanishes)) continue;
    Run run({layout, F.cols(), true}, rows, prime, !is_modular(ring));
    const auto [taken, found] = find_generators(run, F.rows(), context);
    if (is_modular(ring))
      return stack(known.select_rows(taken),
                   matrix_of<Residues>(ring, run, found, run.coefficients()).select_columns(record));
    run.prune_trace(found);
    const auto lifted = lift_to_integers(run, found, primes, context);
    if (!lifted) continue;
    context.report({"checking"});
    const Matrix H = matrix_of<Integers>(ring, run, found, *lifted).select_columns(record);
    if ((H * F).is_zero()) return stack(known.select_rows(taken), H);
  }
}

}  // namespace polymat::f4
