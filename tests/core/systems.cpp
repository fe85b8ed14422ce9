#include "algebra/common_zero.hpp"
#include "algebra/constant_relations.hpp"
#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "algebra/submodules.hpp"
#include "matrix/simplify.hpp"
#include "support/fixtures.hpp"
#include "support/singular.hpp"
#include "theory/completion/square_entry.hpp"
#include "theory/equivalence/blocks.hpp"
#include "theory/equivalence/cokernels.hpp"
#include "theory/equivalence/padding.hpp"
#include "theory/equivalence/pair.hpp"
#include "theory/equivalence/serre.hpp"
#include "theory/equivalence/smith.hpp"
#include "theory/equivalence/whole_blocks.hpp"
#include "theory/factorization/any_divisor.hpp"
#include "theory/homology/graded.hpp"
#include "theory/homology/homomorphisms.hpp"

using namespace polymat;

namespace {

Matrix cohn_matrix(const Ring& ring, std::size_t size) {
  return block_diagonal(matrix(ring, "[1 + z1*z2, z1^2; -z2^2, 1 - z1*z2]"), Matrix::identity(ring, size - 2));
}

Matrix mixed_with_cohn(Sampler& random, const Matrix& A) {
  return cohn_matrix(A.ring(), A.rows()) * random.mixed(A, 1) * cohn_matrix(A.ring(), A.cols()).transposed();
}

void check_equivalence(const Matrix& F, const std::optional<Decomposition>& found) {
  INFO(F);
  REQUIRE(found);
  CHECK(found->U * found->D * found->V == F);
  CHECK(laplace_determinant(found->U).is_unit());
  CHECK(laplace_determinant(found->V).is_unit());
}

void check_block_form(const Matrix& F, const BlockForm& form) {
  check_equivalence(F, form.equivalence.decomposition);
  Matrix D = Matrix::identity(F.ring(), form.units);
  for (const Matrix& block : form.blocks) D = block_diagonal(D, block);
  CHECK(form.equivalence.decomposition.value().D ==
        block_diagonal(D, Matrix(F.ring(), F.rows() - D.rows(), F.cols() - D.cols())));
}

void check_isomorphism(const Matrix& A, const Matrix& B, const Isomorphism& found) {
  INFO(A, " and ", B);
  REQUIRE(found.maps);
  const auto& [P, inverse] = *found.maps;
  Context context;
  CHECK(spans(B, stack(A * P, inverse * P - Matrix::identity(B.ring(), B.cols())), context));
  CHECK(spans(A, stack(B * inverse, P * inverse - Matrix::identity(A.ring(), A.cols())), context));
}

bool is_proved_whole(const BlockForm& form) {
  return std::ranges::none_of(form.equivalence.finding.reason.get<because::Blocks>().blocks,
                              [](const because::WholeBlock& block) { return block.by == because::Whole::unproved; });
}

/// Every matrix over GF(2) with linear forms in z1 and z2 for entries, by its number.
Matrix pencil_over_two_elements(const Ring& ring, unsigned number) {
  Matrix A(ring, 2, 2);
  for (unsigned bit = 0; bit < 8; ++bit) {
    if ((number >> bit & 1U) != 0)
      A(bit / 4, bit / 2 % 2) = A(bit / 4, bit / 2 % 2) + Polynomial::variable(ring, bit % 2);
  }
  return A;
}

}  // namespace

TEST_CASE("constant relations are a basis of all that there are") {
  for_each_trial(2, 6, [](Sampler& random, Context& context) {
    const Matrix independent = matrix(random.ring(), "[z1, 1; z1^2, z2; 0, z1*z2]");
    const Matrix weights = random.matrix(random.between(0, 5), 3, 0);
    const Matrix relations = constant_relations(weights * independent, context);
    CHECK((relations * weights).is_zero());
    CHECK(rank(relations, context) == weights.rows() - rank(weights, context));
  });
}

TEST_CASE("a common zero is found wherever a few small polynomials have one") {
  for_each_trial(
      3, 8,
      [](Sampler& random, Context& context) {
        const Polynomials ideal = groebner(random.ring(), random.sparse_matrix(1, 3, 2).entries(), context);
        INFO(Matrix::from_row(random.ring(), ideal));
        CHECK(common_zero(random.ring(), ideal, context).has_value() != is_unit_basis(ideal));
      },
      prime_fields);
}

TEST_CASE("Smith forms and pairs that Cohn's matrix has mixed are recovered") {
  for_each_trial(3, 1, [](Sampler& random, Context& context) {
    for (const char* text : {"diag(1, z1*z2 - z3^2)", "diag(1, z1*z2 - 1, z3*(z1*z2 - 1))"}) {
      const Matrix F = mixed_with_cohn(random, matrix(random.ring(), text));
      check_equivalence(F, smith_form(F, context).decomposition);
    }
    for (const char* text : {"[z1, z2 + 1; 0, 0]", "[z1, z2, 0; z3 + 1, z1, z2]", "[z3, 0; z2, z1]"}) {
      const Matrix B = matrix(random.ring(), text);
      const Matrix A = mixed_with_cohn(random, B);
      check_equivalence(A, equivalent(A, B, context).decomposition);
    }
  });
}

TEST_CASE("units and zero rows extend an isomorphism of cokernels") {
  const Ring ring = ring_of("QQ[x, y]");
  Context context;
  const Matrix A = matrix(ring, "[x^2 - x; (x + 1)*y]");
  const Matrix B = matrix(ring, "[x^2 - x; y]");
  CHECK(isomorphism(A, B, context).finding.verdict == Verdict::yes);
  CHECK(equivalent(A, B, context).finding.reason.is<because::DeterminantClass>());
  for (const Matrix& spare : {Matrix::identity(ring, 1), Matrix(ring, 1, 0)})
    check_equivalence(block_diagonal(spare, A),
                      equivalent(block_diagonal(spare, A), block_diagonal(spare, B), context).decomposition);
  const Matrix beside_them = matrix(ring, "diag([x + 1, y + 1], 1, [x + 1, y + 1])");
  const auto sums = match_by_pieces(block_diagonal(beside_them, A), block_diagonal(B, beside_them), Between::matrices,
                                    find_equivalence_quickly, context);
  REQUIRE(sums);
  check_equivalence(block_diagonal(beside_them, A),
                    Decomposition{sums->forth, block_diagonal(B, beside_them), sums->back});
  const Matrix padded = stack(A, Matrix(ring, 2, 1));
  check_equivalence(padded, through_cokernels(padded, stack(B, Matrix(ring, 2, 1)), context));
}

TEST_CASE("the graded test agrees with trying all constant matrices over GF(2)") {
  const Ring ring = ring_of("GF(2)[z1, z2]");
  Context context;
  std::vector<Matrix> invertible;
  for (const char* text :
       {"[1, 0; 0, 1]", "[0, 1; 1, 0]", "[1, 1; 0, 1]", "[1, 0; 1, 1]", "[0, 1; 1, 1]", "[1, 1; 1, 0]"})
    invertible.push_back(matrix(ring, text));
  std::size_t equivalent_pairs = 0;
  for (unsigned trial = 0; trial < 200; ++trial) {
    const Matrix A = pencil_over_two_elements(ring, static_cast<unsigned>(context.random(256)));
    const Matrix B = pencil_over_two_elements(ring, static_cast<unsigned>(context.random(256)));
    bool expected = false;
    for (const Matrix& U : invertible)
      expected = expected || std::ranges::any_of(invertible, [&](const Matrix& V) { return U * B * V == A; });
    INFO(A, " and ", B);
    CHECK(std::holds_alternative<Unimodular>(compare_graded(A, B, Between::matrices, context).value()) == expected);
    equivalent_pairs += expected ? 1 : 0;
  }
  CHECK(equivalent_pairs > 10);
}

TEST_CASE("no invariant tells a matrix from a mixed copy") {
  for_each_trial(3, 3, [](Sampler& random, Context& context) {
    const Matrix A = random.sparse_matrix(random.between(1, 3), 2, 1);
    const Presentation first(A, context);
    const Presentation second(random.mixed(block_diagonal(A, Matrix::identity(A.ring(), 1)), 2), context);
    INFO(A, " and ", second.given());
    for (const auto test : {refuted_by_fitting_ideals, refuted_by_grading, refuted_by_ext, refuted_by_images})
      CHECK_FALSE(test(first, second, context));
    CHECK(isomorphism(A, second.given(), context).finding.verdict == Verdict::yes);
  });
}

TEST_CASE("a sum of repeated blocks is isomorphic to its mixed and padded copies, and to its own forms") {
  const auto property = [](Sampler& random, Context& context) {
    const Matrix block = random.sparse_matrix(random.between(1, 2), 2, 1);
    const Matrix F = block_diagonal(block_diagonal(block, random.matrix(1, 1, 1)), block);
    const Matrix G = random.mixed(F, 2);
    const Matrix padded = random.mixed(block_diagonal(F, matrix(F.ring(), "[1; 0]")), 2);
    const Matrix blocks = block_form(G, context).equivalence.decomposition.value().D;
    INFO(G);
    for (const Matrix& B : {G, F, padded, blocks}) check_isomorphism(G, B, isomorphism(G, B, context));
    for (const Matrix& B : {F, blocks}) check_equivalence(G, equivalent(G, B, context).decomposition);
  };
  for_each_trial(3, 2, property, prime_fields);
  for (const char* field : {"QQ(I)", "GF(2)"}) {
    Sampler random(ring_of(std::string(field) + "[z1, z2] laurent"), 1);
    Context context;
    property(random, context);
  }
}

TEST_CASE("many equal summands are matched one by one") {
  const Ring ring = ring_of("QQ[x, y]");
  Matrix A(ring, 0, 0);
  Matrix B = A;
  for (int k = 0; k < 6; ++k) {
    A = block_diagonal(A, matrix(ring, "[x + 1, y + 1]"));
    B = block_diagonal(B, matrix(ring, "[y + 1, x + 1; y^2 + y, x*y + y]"));
  }
  Context context;
  check_isomorphism(A, B, isomorphism(A, B, context));
}

TEST_CASE("no single method refutes a mixed copy, or accepts a matrix with other minors") {
  const Ring ring = ring_of("GF(101)[z1, z2]");
  const Matrix A = matrix(ring, "diag(1, [z1, z2 + 1])");
  const Matrix mixed = Sampler(ring, 1).mixed(A, 2);
  const Matrix other = matrix(ring, "diag(1, [z1, z2 + 2])");
  // To force a method that a table lacks is to leave it none.
  const auto each_method = [&](const std::string& quick, const std::string& patient, const auto& verdict) {
    std::set<std::pair<std::string, std::string>> methods;
    Context listing = forcing({{quick, "none"}, {patient, "none"}});
    listing.methods.on_offer = [&](std::string_view table, std::string_view name) {
      if (table == quick || table == patient) methods.emplace(table, name);
    };
    CHECK(verdict(mixed, listing) == Verdict::unknown);
    std::size_t answers = 0;
    for (const auto& [table, name] : methods) {
      INFO(table, "/", name);
      Context context = forcing({{table, name}, {table == quick ? patient : quick, "none"}});
      context.budgets.turn = context.budgets.search = context.budgets.long_search = context.budgets.glance;
      const Verdict of_copy = verdict(mixed, context);
      CHECK(of_copy != Verdict::no);
      CHECK(verdict(other, context) != Verdict::yes);
      answers += of_copy == Verdict::yes ? 1 : 0;
    }
    CHECK(answers >= 3);
  };
  each_method("pair", "hard pair",
              [&](const Matrix& B, Context& context) { return equivalent(A, B, context).finding.verdict; });
  each_method("cokernels", "hard cokernels",
              [&](const Matrix& B, Context& context) { return isomorphism(A, B, context).finding.verdict; });
}

TEST_CASE("maps of low degree use the algebraic numbers of the field, where the matrix does not") {
  for (const auto& [field, square] :
       {std::pair("QQ(I)", "-1"), {"QQ(sqrt(3))", "3"}, {"QQ(sqrt(2), sqrt(-3))", "-6"}, {"QQ(a, sqrt(7))", "7*a^2"}}) {
    const Ring ring = ring_of(std::string(field) + "[x, y]");
    INFO(ring.to_string());
    Context context;
    const Matrix F = matrix(ring, "[x - 1, y; " + std::string(square) + "*y, x + 1]");
    CHECK(serre_reduction(F, context).finding.reason.get<because::Units>().count == 1);
    const Matrix G = matrix(ring, "[x^2 + x, y + 1; " + std::string(square) + "*(y + 1), x^2 + x]");
    CHECK(block_form(Sampler(ring, 1).mixed(G, 1), context).blocks.size() == 2);
  }
}

TEST_CASE("a line bundle that is not trivial ends the searches, and is given as the reason") {
  const Ring ring = ring_of("QQ[x, y]");
  Context context;
  const Matrix F = matrix(ring, "[x^2, y + 1; y - 1, x]");
  const Matrix larger = Sampler(ring, 1).mixed(block_diagonal(F, Matrix::identity(ring, 1)), 2);
  CHECK(equivalent(F, F.transposed(), context).finding.reason.is<because::BundlesDiffer>());
  CHECK(isomorphism(larger, F.transposed(), context).finding.reason.is<because::BundlesDiffer>());
  CHECK(serre_reduction(larger, context).finding.reason.get<because::Units>().is_twisted);
  CHECK(block_form(larger, context).equivalence.finding.reason.get<because::Blocks>().blocks.at(0).is_twisted);
  // This cokernel is not cyclic either, but it is no line bundle, and it splits.
  CHECK(why_block_is_whole(matrix(ring, "[x + 1, y; 0, y]"), {}, context).by == because::Whole::unproved);

  const Matrix G = Sampler(ring, 2).mixed(F, 3);
  Context by_generator = forcing({{"cokernels", "generator"}});
  const Isomorphism found = isomorphism(F, G, by_generator);
  CHECK(found.finding.reason.is<because::SameBundle>());
  check_isomorphism(F, G, found);
}

TEST_CASE("a wide block is whole if its rank drops only at points, and two rows that drop on lines are not") {
  const Ring ring = ring_of("QQ[x, y, z]");
  Context context;
  const Matrix points = matrix(ring, "[x, y, z + x^2, 0; 0, x, y, z + 1]");
  CHECK(why_block_is_whole(points, {}, context).by == because::Whole::thin);
  CHECK(why_block_is_whole(points, {.has_zero_columns = true}, context).by == because::Whole::unproved);
  CHECK(why_block_is_whole(matrix(ring, "diag([x, y], [x + 1, z])"), {}, context).by == because::Whole::unproved);
}

TEST_CASE("Ext tells apart what Fitting ideals do not") {
  const Ring ring = ring_of("QQ[x, y]");
  Context context;
  const Presentation ideal(matrix(ring, "[x^2, x*y; 0, 0]"), context);
  const Presentation sum(matrix(ring, "[x^2, 0; x*y, 0]"), context);
  CHECK_FALSE(refuted_by_fitting_ideals(ideal, sum, context));
  CHECK(refuted_by_ext(ideal, sum, context));
}

TEST_CASE("annihilators of Ext are those that Singular finds") {
  for_each_trial(
      3, 2,
      [](Sampler& random, Context& context) {
        const Matrix A = random.sparse_matrix(random.between(2, 4), 2, 2);
        const std::size_t i = random.between(1, 3);
        if (A.is_zero()) return random.skip_trial();
        INFO(A, " at ", i);
        const Matrix ours = Matrix::from_column(A.ring(), annihilator(ext(A, i, context), context));
        const std::string script = "LIB \"homolog.lib\"; printlevel = -1; module E = Ext_R(" + std::to_string(i) +
                                   ", M1); ideal J = std(Ann(E)); ideal K = std(ideal(matrix(M2)));"
                                   "size(reduce(J, K)) + size(reduce(K, J));";
        CHECK(ask_singular({A, stack(ours, Matrix(A.ring(), 1, 1))}, "dp", script) == "0");
      },
      [](const Field& field) { return field.is_prime_field() && field.characteristic < 1000; });
}

TEST_CASE("every homomorphism of low degree is a combination of the generators") {
  for_each_trial(2, 3, [](Sampler& random, Context& context) {
    const Matrix A = random.sparse_matrix(random.between(1, 2), 2, 1);
    const Matrix B = random.sparse_matrix(2, 1, 2);
    INFO(A, " and ", B);
    Matrix spanned = block_diagonal(B, B);
    for (const Matrix& P : homomorphisms(A, B, context)) {
      CHECK(spans(B, A * P, context));
      spanned = stack(spanned, P.transposed());
    }
    Maps maps(A, B, Between::cokernels, context);
    for (int degree = 0; degree < 3; ++degree) maps.grow();
    for (const Matrix& P : maps.basis()) CHECK(spans(spanned, P.transposed(), context));
  });
}

TEST_CASE("mixed blocks come apart, and are proved whole") {
  for_each_trial(3, 4, [](Sampler& random, Context& context) {
    for (const char* text : {"diag([z1, z2], [z1, z2; 0, z3])", "diag([z1, z2; 0, z3], [z1, z2; 0, z3])",
                             "diag(z1*z2 + 1, [z1 + 1; z3], 0)"}) {
      const Matrix F = random.mixed(matrix(random.ring(), text), 2);
      INFO(F);
      const BlockForm form = block_form(F, context);
      check_block_form(F, form);
      CHECK(form.blocks.size() == 2);
    }
    const BlockForm borrowed = block_form(matrix(random.ring(), "diag(1, z1*(z1*z2 + 1))"), context);
    CHECK(borrowed.blocks.size() == 2);
    CHECK(is_proved_whole(borrowed));
  });
}

TEST_CASE("Stokes' equations in the plane are two scalar ones") {
  for (const char* field : {"QQ", "GF(3)", "GF(32003)", "QQ(a)"}) {
    Context context;
    const Matrix F =
        matrix(ring_of(std::string(field) + "[x, y]"), "[1 - x^2 - y^2, 0, x; 0, 1 - x^2 - y^2, y; x, y, 0]");
    INFO(F.ring().to_string());
    CHECK(smith_form(F, context).decomposition);
    CHECK(block_form(F, context).blocks.size() == 2);
  }
}

TEST_CASE("a block that is proved whole stays one block when it is mixed") {
  for_each_trial(2, 6, [](Sampler& random, Context& context) {
    const Matrix F = random.sparse_matrix(2, random.between(2, 3), 1);
    INFO(F);
    const BlockForm form = block_form(F, context);
    check_block_form(F, form);
    if (is_proved_whole(form) && form.blocks.size() == 1)
      CHECK(block_form(random.mixed(F, 2), context).blocks.size() == 1);
  });
}

TEST_CASE("Serre's reduction finds the units that were planted, and awkward matrices have both forms") {
  for_each_trial(3, 1, [](Sampler& random, Context& context) {
    const Matrix F = mixed_with_cohn(random, matrix(random.ring(), "diag(1, 1, [z1, z2*z3])"));
    const Equivalence found = serre_reduction(F, context);
    check_equivalence(F, found.decomposition);
    CHECK(found.finding.reason.get<because::Units>().count == 2);
    for (const Matrix& A : awkward_matrices(random.ring())) {
      check_equivalence(A, serre_reduction(A, context).decomposition);
      check_block_form(A, block_form(A, context));
      CHECK(isomorphism(A, A, context).finding.verdict == Verdict::yes);
    }
  });
}

TEST_CASE("a column has the factor that was planted, though its lattice is not forced") {
  for_each_trial(
      3, 2,
      [](Sampler& random, Context& context) {
        const Matrix G = random.matrix(3, 3, 1);
        const Polynomial d = laplace_determinant(G);
        if (d.is_zero()) return random.skip_trial();
        for (const char* cofactor : {"[z1; z2; z3]", "[1; z1; z2]"}) {
          INFO(G, " times ", cofactor);
          CHECK(factor_exactly(G * matrix(G.ring(), cofactor), d, context).factor);
        }
      },
      prime_fields);
}

TEST_CASE("a row with a square entry is completed in closed form") {
  for_each_trial(3, 3, [](Sampler& random, Context& context) {
    const Polynomial a = random.polynomial(2, 2) + random.z(0) * random.z(0) * random.z(1);
    const Polynomial b = random.polynomial(2, 3);
    Polynomials row{random.unit() * a * a, b, Polynomial(a.ring(), 1) + random.z(2) * a + random.z(0) * b};
    std::ranges::rotate(row, row.begin() + static_cast<std::ptrdiff_t>(random.between(0, 2)));
    const auto U = complete_with_square_entry(Matrix::from_row(a.ring(), row), context);
    REQUIRE(U);
    CHECK(U->matrix.row(0) == row);
    CHECK((U->matrix * U->inverse).is_identity());
  });
}
