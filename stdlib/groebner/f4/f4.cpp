#include "groebner/f4/f4.hpp"

#include <algorithm>

#include "groebner/dimension.hpp"
#include "groebner/f4/exact_check.hpp"
#include "groebner/f4/lifting.hpp"

namespace polymat::f4 {

namespace {

bool is_over_rationals(const Ring& ring) { return ring.field().characteristic == 0; }

/// Over GF(p), modulo p. Over QQ, modulo the next prime.
Run start_run(const Ring& ring, Setting setting, const std::vector<IntegerRow>& rows, Primes& primes) {
  if (is_over_rationals(ring)) return {std::move(setting), rows, primes.next(), Trace::kept};
  return {std::move(setting), rows, ring.field().characteristic, Trace::dropped};
}

/// Zero rows are left out.
std::vector<IntegerRow> integer_rows(const Matrix& A, const MonomialLayout& layout) {
  std::vector<IntegerRow> rows;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    if (A.is_zero_row(i)) continue;
    if (is_over_rationals(A.ring())) {
      rows.push_back(RowArithmetic(Integers(A.ring()), layout).pack(A.row(i)));
      continue;
    }
    auto [monomials, residues] = RowArithmetic(Residues(A.ring()), layout).pack(A.row(i));
    IntegerRow& row = rows.emplace_back(IntegerRow{std::move(monomials), {}});
    for (const std::uint64_t residue : residues) row.coefficients.push_back(Integer::from_unsigned(residue));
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

/// Whether, over QQ, the basis reduces its S-vectors and the generators to 0.
bool passes_buchberger_test(const Run& run, const std::vector<Source>& basis, const Coefficients<Integer>& lifted,
                            Context& context) {
  Setting setting = run.planner().setting();
  setting.is_homogenized = false;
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
  if (!is_complete_intersection && !passes_buchberger_test(run, basis, *lifted, context)) return std::nullopt;
  return matrix_of<Integers>(ring, run, basis, *lifted);
}

/// For each column, by how much its degree falls short of the matrix's.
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

struct MinimalSyzygies {
  /// Which of the known ones are among them.
  Indices known;
  std::vector<Source> found;
};

/// The run's generators are the rows of [F, I] and then, from `first_known` on, the known syzygies.
MinimalSyzygies find_minimal_syzygies(Run& run, std::size_t first_known, Context& context) {
  MinimalSyzygies minimal;
  while (!run.planner().has_finished_module_part()) {
    for (const auto& [source, origin, is_new_syzygy] : run.advance(context)) {
      if (!is_new_syzygy) continue;
      if (origin >= first_known && origin < run.generators().size()) {
        minimal.known.push_back(origin - first_known);
      } else {
        minimal.found.push_back(source);
      }
    }
  }
  std::sort(minimal.known.begin(), minimal.known.end());
  return minimal;
}

}  // namespace

Matrix reduced_basis(const Matrix& generators, const MonomialLayout& layout, Context& context) {
  const Ring& ring = generators.ring();
  const std::vector<IntegerRow> rows = integer_rows(generators, layout);
  // Over QQ, homogenizing keeps the coefficients of intermediate elements small.
  const bool is_homogenized = is_over_rationals(ring) || !layout.compares_degrees_first();
  for (Primes primes;;) {
    Run run = start_run(ring, {layout, generators.cols(), is_homogenized}, rows, primes);
    run.finish(context);
    if (!is_over_rationals(ring)) {
      const std::vector<Source> basis = run.reduced_basis(context);
      return matrix_of<Residues>(ring, run, basis, run.coefficients());
    }
    if (auto basis = proved_basis(ring, run, primes, context)) return *basis;
  }
}

bool proves_dimension_at_most(const Matrix& generators, long dimension, Context& context) {
  const Ring& ring = generators.ring();
  const MonomialLayout layout({index_range(0, ring.variable_count())}, Indices(generators.cols(), 0),
                              column_shifts(generators));
  const std::vector<IntegerRow> rows = integer_rows(generators, layout);
  Primes primes;
  Run run =
      start_run(ring, {.layout = layout, .module_columns = generators.cols(), .is_homogenized = true}, rows, primes);
  while (run.planner().next_degree()) {
    run.advance(context);
    std::vector<ModuleMonomial> leads = run.planner().leads();
    if (dimension_of_cokernel(leads, ring.variable_count() + 1, generators.cols(), context) <= dimension + 1)
      return true;
    for (ModuleMonomial& lead : leads) lead.exponents.pop_back();
    // Without the zeros at infinity the bound may hold. Over QQ, that counts only once the elements are lifted.
    if (dimension_of_cokernel(leads, ring.variable_count(), generators.cols(), context) <= dimension)
      return !is_over_rationals(ring) || proved_elements(run, primes, context);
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
    Run run = start_run(ring, {.layout = layout, .module_columns = F.cols(), .is_homogenized = true}, rows, primes);
    // The last term of a row of [F, I] is its common denominator, which the prime must not divide.
    const auto vanishes = [&](const IntegerRow& row) { return row.coefficients.back().residue(run.prime()) == 0; };
    if (std::any_of(rows.begin(), rows.end(), vanishes)) continue;
    const auto [taken, found] = find_minimal_syzygies(run, F.rows(), context);
    if (!is_over_rationals(ring))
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
