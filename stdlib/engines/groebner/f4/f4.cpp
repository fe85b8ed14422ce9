#include "engines/groebner/f4/f4.hpp"

#include <algorithm>

#include "engines/groebner/dimension.hpp"
#include "engines/groebner/f4/exact_check.hpp"
#include "engines/groebner/f4/generators.hpp"
#include "engines/linear/determinant.hpp"
#include "matrix/product.hpp"

namespace polymat::f4 {

namespace {

/// Of the cokernel of a homogenized run so far.
long graded_dimension(const Run& run, Context& context) {
  const Setting& setting = run.planner().setting();
  return dimension_of_cokernel(run.planner().leads(), setting.layout.variables() + 1, setting.module_columns, context);
}

/// The same, with the homogenizing variable set to 1.
long affine_dimension(const Run& run, Context& context) {
  const Setting& setting = run.planner().setting();
  std::vector<ModuleMonomial> leads = run.planner().leads();
  for (ModuleMonomial& lead : leads) lead.exponents.pop_back();
  return dimension_of_cokernel(leads, setting.layout.variables(), setting.module_columns, context);
}

/// Whether, in the field, the basis reduces its S-vectors and the generators to 0.
bool passes_buchberger_test(const Generators& generators, const Run& run, const std::vector<Source>& basis,
                            const Lifted& lifted, Context& context) {
  Setting setting = run.planner().setting();
  setting.is_homogenized = false;
  Planner planner(setting);
  Lifted coefficients;
  for (Source source = 0; source < generators.size(); ++source) {
    planner.make_generator(planner.add_source(run.planner().monomials(source)));
    coefficients.push_back(lifted[source]);
  }
  for (auto source = basis.rbegin(); source != basis.rend(); ++source) {
    planner.make_element(planner.add_source(run.planner().monomials(*source)), 0);
    coefficients.push_back(lifted[*source]);
  }
  const ExactCheck check(generators.coordinates(), coefficients);
  while (const auto degree = planner.next_degree()) {
    context.report({"proving the basis, degree", static_cast<std::size_t>(*degree)});
    if (!check.reduces_to_zero(planner.next_plan(context).matrix, context)) return false;
  }
  return true;
}

/// Every element in the trace, lifted and proved to lie in the module. Nothing if the run was unlucky.
std::optional<Lifted> proved_elements(Generators& generators, const Run& run, Context& context) {
  std::vector<Source> elements;
  for (const MacaulayMatrix& matrix : run.trace()) {
    for (const Multiple& row : matrix.results) elements.push_back(row.source);
  }
  auto lifted = generators.lift(run, elements, context);
  if (!lifted) return std::nullopt;
  const ExactCheck check(generators.coordinates(), *lifted);
  for (std::size_t i = 0; i < run.trace().size(); ++i) {
    context.report({"proving membership", i, run.trace().size()});
    if (!check.reduces_to_zero(run.trace()[i], context)) return std::nullopt;
  }
  return lifted;
}

/// With parameters, a left inverse proves that with far fewer conditions than the whole trace.
bool is_proved_to_span_everything(const Matrix& A, const Run& run, Context& context) {
  // The cofactors are recorded beside A, in a column for each row.
  if (A.rows() * (A.rows() + A.cols()) > Matrix::max_entries) return false;
  if (affine_dimension(run, context) >= 0) return false;
  const Matrix C = likely_basis_cofactors(A, context);
  const Matrix units = product(C, A, context);
  if (!units.is_square() || units.degree() > 0) return false;
  const Polynomial det = linear::determinant(units, context);
  context.assume_defined(C);
  context.assume_nonzero(det);
  return !det.is_zero();
}

/// Nothing if the run was unlucky.
std::optional<Matrix> proved_basis(Generators& generators, Run& run, Context& context) {
  const Ring& ring = generators.coordinates().ring();
  const std::size_t columns = run.planner().setting().module_columns;
  const long dimension = graded_dimension(run, context);
  if (dimension <= 0 && !generators.hold_parameters()) return Matrix::identity(ring, columns);
  const bool is_complete_intersection =
      columns == 1 && dimension >= 0 &&
      static_cast<std::size_t>(dimension) + generators.size() == ring.variable_count() + 1;
  // As many equations as unknowns have no fewer zeros in the field than modulo the prime.
  const bool keeps_its_zeros =
      columns == 1 && generators.size() == ring.variable_count() && affine_dimension(run, context) == 0;
  const std::vector<Source> basis = run.reduced_basis(context);
  if (!is_complete_intersection || dimension == 0) run.prune_trace(basis);

  const auto lifted = proved_elements(generators, run, context);
  if (!lifted) return std::nullopt;
  if (!is_complete_intersection && !keeps_its_zeros &&
      !passes_buchberger_test(generators, run, basis, *lifted, context))
    return std::nullopt;
  return generators.matrix_of(run, basis, *lifted);
}

/// For each column, by how much its degree falls short of the matrix's.
std::vector<long> column_shifts(const Matrix& A) {
  std::vector<long> shifts;
  const long degree = A.degree();
  for (std::size_t j = 0; j < A.cols(); ++j) shifts.push_back(degree - A.select_columns({j}).degree());
  return shifts;
}

/// For the rows [F, I], where each column of I has the degree of its row.
MonomialLayout layout_with_record(const Matrix& F, std::vector<long> shifts) {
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
MinimalSyzygies find_minimal_syzygies(Run& run, std::size_t first_known, std::size_t end_of_known, Context& context) {
  MinimalSyzygies minimal;
  while (!run.planner().has_finished_module_part()) {
    for (const auto& [source, origin, is_new_syzygy] : run.advance(context)) {
      if (!is_new_syzygy) continue;
      if (origin >= first_known && origin < end_of_known) {
        minimal.known.push_back(origin - first_known);
      } else {
        minimal.found.push_back(source);
      }
    }
  }
  std::sort(minimal.known.begin(), minimal.known.end());
  return minimal;
}

/// The elements whose leads are minimal once the homogenizing variable is 1. It stops early if those span everything.
std::vector<Source> find_affine_basis(Run& run, Context& context) {
  const Planner& planner = run.planner();
  std::vector<std::pair<ModuleMonomial, Source>> minimal;
  for (std::size_t units = 0; units < planner.setting().module_columns && !planner.has_finished_module_part();) {
    for (const Run::Found& found : run.advance(context)) {
      if (planner.is_in_record_part(found.source)) continue;
      ModuleMonomial lead;
      planner.setting().layout.unpack(planner.lead_of(found.source), lead);
      if (std::ranges::any_of(minimal, [&](const auto& known) { return known.first.divides(lead); })) continue;
      std::erase_if(minimal, [&](const auto& known) { return lead.divides(known.first); });
      if (lead.degree() == 0) ++units;
      minimal.emplace_back(lead, found.source);
    }
  }
  std::vector<Source> sources;
  for (const auto& [lead, source] : minimal) sources.push_back(source);
  return sources;
}

}  // namespace

Matrix reduced_basis(const Matrix& A, const MonomialLayout& layout, Context& context) {
  Generators generators(A, layout);
  context.assume_defined(A);
  // Homogenizing keeps the coefficients of intermediate elements small.
  const bool is_homogenized = generators.need_lifting() || !layout.compares_degrees_first();
  while (true) {
    Run run = generators.start_run({layout, A.cols(), is_homogenized});
    run.finish(context);
    if (!generators.need_lifting()) return generators.matrix_of(run, run.reduced_basis(context));
    if (generators.hold_parameters() && is_proved_to_span_everything(A, run, context))
      return Matrix::identity(A.ring(), A.cols());
    if (auto basis = proved_basis(generators, run, context)) return *basis;
  }
}

bool proves_dimension_at_most(const Matrix& A, long dimension, Context& context) {
  const Ring& ring = A.ring();
  const MonomialLayout layout({index_range(0, ring.variable_count())}, Indices(A.cols(), 0), column_shifts(A));
  Generators generators(A, layout);
  Run run = generators.start_run({.layout = layout, .module_columns = A.cols(), .is_homogenized = true});
  while (run.planner().next_degree()) {
    run.advance(context);
    if (graded_dimension(run, context) <= dimension + 1) return true;
    // Without the zeros at infinity the bound may hold. In characteristic 0, that counts only once the elements are
    // lifted.
    if (affine_dimension(run, context) <= dimension)
      return !generators.need_lifting() || proved_elements(generators, run, context);
  }
  return false;
}

Matrix likely_basis_cofactors(const Matrix& A, Context& context) {
  const MonomialLayout layout = layout_with_record(A, std::vector<long>(A.cols()));
  Generators generators(beside(A, Matrix::identity(A.ring(), A.rows())), layout);
  while (true) {
    Run run = generators.start_run({.layout = layout, .module_columns = A.cols(), .is_homogenized = true});
    const std::vector<Source> basis = find_affine_basis(run, context);
    run.prune_trace(basis);
    if (const auto lifted = generators.lift(run, basis, context))
      return generators.matrix_of(run, basis, *lifted).select_columns(index_range(A.cols(), layout.columns()));
  }
}

Matrix minimal_syzygies(const Matrix& F, const Matrix& known, Context& context) {
  const Ring& ring = F.ring();
  const MonomialLayout layout = layout_with_record(F, column_shifts(F));
  const Matrix all =
      stack(beside(F, Matrix::identity(ring, F.rows())), beside(Matrix(ring, known.rows(), F.cols()), known));
  Generators generators(all, layout);
  const Indices record = index_range(F.cols(), all.cols());
  while (true) {
    Run run = generators.start_run({.layout = layout, .module_columns = F.cols(), .is_homogenized = true});
    // The last term of a row of [F, I] is its common denominator, which the prime must not divide.
    if (std::ranges::any_of(run.coefficients(), [](const auto& row) { return row.back() == 0; })) continue;
    const auto [taken, found] = find_minimal_syzygies(run, F.rows(), generators.size(), context);
    if (!generators.need_lifting())
      return stack(known.select_rows(taken), generators.matrix_of(run, found).select_columns(record));
    run.prune_trace(found);
    const auto lifted = generators.lift(run, found, context);
    if (!lifted) continue;
    context.report({"checking"});
    const Matrix H = generators.matrix_of(run, found, *lifted).select_columns(record);
    if ((H * F).is_zero()) return stack(known.select_rows(taken), H);
  }
}

}  // namespace polymat::f4
