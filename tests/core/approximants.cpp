// The fast product against sums of products, and approximants against the reduction.

#include <set>

#include "algebra/one_variable.hpp"
#include "engines/dense/dense.hpp"
#include "matrix/dense_product.hpp"
#include "modular/residue_matrix.hpp"
#include "support/fixtures.hpp"

using namespace polymat;

namespace {

constexpr std::array<std::uint64_t, 8> word_primes{2,          3,          65537,      998244353,
                                                   2147483629, 2147483647, 2147483659, 18446744073709551557U};

ResidueMatrix drawn_residues(std::size_t rows, std::size_t cols, std::size_t length, std::uint64_t prime,
                             bool is_largest, Context& source) {
  ResidueMatrix A{rows, cols, length};
  for (std::uint64_t& c : A.words) c = is_largest ? prime - 1 : source.random(prime);
  return A;
}

ResidueMatrix product_by_definition(const ResidueMatrix& A, const ResidueMatrix& B, const nmod_t& modulus,
                                    std::size_t from, std::size_t to) {
  ResidueMatrix C{A.rows, B.cols, to - from};
  for (std::size_t place = 0; place < C.words.size(); ++place) {
    const std::size_t e = from + place / C.area();
    std::uint64_t& sum = C.words[place];
    for (std::size_t a = e < B.length ? 0 : e + 1 - B.length; a <= e && a < A.length; ++a) {
      const std::uint64_t* row = A.row(a, place / C.cols % C.rows);
      const std::uint64_t* column = B.row(e - a, 0) + place % C.cols;
      for (std::size_t k = 0; k < A.cols; ++k)
        sum = nmod_add(sum, nmod_mul(row[k], column[k * B.cols], modulus), modulus);
    }
  }
  C.trim();
  return C;
}

/// Each row has a degree of its own, and some entries are 0 or have few terms.
Matrix unbalanced_matrix(Sampler& random, std::size_t rows, std::size_t cols, std::size_t most_degree) {
  Matrix A(random.ring(), rows, cols);
  for (std::size_t i = 0; i < rows; ++i) {
    const std::size_t degree = random.between(0, 1) == 0 ? most_degree : random.between(0, most_degree);
    for (std::size_t j = 0; j < cols; ++j)
      A(i, j) = random.polynomial(degree, random.between(0, 3) == 0 ? random.between(0, 1) : degree + 1);
  }
  return A;
}

Context forcing_dense(const char* method) {
  Context context;
  for (const char* job : {"kernel", "rank", "determinant", "solution", "form", "division"})
    context.methods.forced.emplace(std::string("dense ") + job, method);
  return context;
}

void compare_dense_forms(const Matrix& F, const Matrix& B, Context& fast, Context& slow) {
  for (const dense::Form form : {dense::Form::popov, dense::Form::hermite}) {
    const auto [P, U] = dense::normal_form(F, form, slow);
    const dense::NormalForm found = dense::normal_form(F, form, fast);
    CHECK(found.form == P);
    CHECK(found.U == U);
    const Matrix basis = dense::row_basis(F, form, fast).basis;
    CHECK(basis == P.without_zero_rows());
    if (form == dense::Form::popov) CHECK(dense::remainder(B, basis, fast) == dense::remainder(B, basis, slow));
  }
}

void compare_dense_methods(Sampler& random, std::size_t most_size, std::size_t degree) {
  const std::size_t rows = random.between(0, most_size);
  const std::size_t cols = random.between(0, most_size);
  const std::size_t inner = random.between(0, 2 * most_size);
  const Matrix F = inner < std::min(rows, cols) ? unbalanced_matrix(random, rows, inner, degree / 2) *
                                                      unbalanced_matrix(random, inner, cols, degree / 2)
                                                : unbalanced_matrix(random, rows, cols, degree);
  INFO(F);
  Context slow = forcing_dense("reduction");
  Context fast = forcing_dense("approximants");
  std::set<std::string> approximated;
  fast.methods.on_win = [&](std::string_view table, std::string_view name) {
    if (name == "approximants") approximated.emplace(table);
  };
  CHECK(dense::kernel(F, fast) == dense::kernel(F, slow));
  CHECK(dense::rank(F, fast) == dense::rank(F, slow));
  const Indices first = index_range(0, std::min(rows, cols));
  CHECK(dense::determinant(F.submatrix(first, first), fast) == dense::determinant(F.submatrix(first, first), slow));
  for (const Matrix& B : {unbalanced_matrix(random, 2, rows, degree) * F, unbalanced_matrix(random, 1, cols, degree)})
    CHECK((dense::solve(F, B, fast) == dense::solve(F, B, slow)));
  compare_dense_forms(F, unbalanced_matrix(random, 2, cols, 3 * degree), fast, slow);
  if (F.ring().field().is_finite()) CHECK(approximated.size() == fast.methods.forced.size());
}

}  // namespace

TEST_CASE("each part of a product of residues is right, with and without vectors") {
  Context source;
  for (const std::uint64_t prime : word_primes) {
    for (std::size_t trial = 0; trial < 12; ++trial) {
      // Few long entries, or many short ones.
      const std::size_t sizes = trial % 2 == 0 ? 4 : 15;
      const std::size_t lengths = trial % 2 == 0 ? 250 : 12;
      const std::size_t inner = source.random(sizes);
      const auto A = drawn_residues(source.random(sizes), inner, source.random(lengths), prime, trial < 4, source);
      const auto B = drawn_residues(inner, source.random(sizes), source.random(lengths), prime, trial < 4, source);
      const std::size_t from = trial % 3 == 0 ? source.random(lengths) : 0;
      const std::size_t to = from + (trial % 3 == 1 ? 2 * lengths : source.random(lengths));
      const auto expected = product_by_definition(A, B, WordArrays(prime).modulus(), from, to);
      INFO(prime, ", trial ", trial);
      for (const auto instructions : {WordArrays::Instructions::fastest, WordArrays::Instructions::portable})
        CHECK((product(A, B, WordArrays(prime, instructions), from, to).words == expected.words));
    }
  }
}

TEST_CASE("a product of residues is right where it is just longer than a power of 2") {
  Context source;
  const WordArrays field(2147483647);
  for (std::size_t trial = 0; trial < 40; ++trial) {
    const std::size_t left = 1 + source.random(256);
    const std::size_t right = 256 - left + 1 + source.random(36);
    const auto A = drawn_residues(2, 3, left, field.prime(), trial < 4, source);
    const auto B = drawn_residues(3, 2, right, field.prime(), trial < 4, source);
    const std::size_t from = trial % 2 == 0 ? 0 : source.random(40);
    const std::size_t to = 240 + source.random(60);
    INFO("trial ", trial);
    CHECK((product(A, B, field, from, to).words == product_by_definition(A, B, field.modulus(), from, to).words));
  }
}

TEST_CASE("a long product of matrices is the sum of the products of entries") {
  for (const char* declaration : {"GF(2)[x]", "GF(2147483647)[y, x]", "GF(18446744073709551557)[x]"}) {
    Sampler random(ring_of(declaration), 1);
    const auto entry = [&](auto&) { return random.polynomial(80, 120, random.ring().variable_count() - 1); };
    const Matrix A = Matrix(random.ring(), 4, 5).map(entry);
    const Matrix B = Matrix(random.ring(), 5, 3).map(entry);
    Matrix expected(random.ring(), 4, 3);
    for (std::size_t i = 0; i < 4; ++i) {
      for (std::size_t j = 0; j < 3; ++j) expected(i, j) = dot(random.ring(), A.row(i), B.column(j));
    }
    CHECK(dense_product(A, B).value() == expected);
  }
}

TEST_CASE("approximants give the kernels, ranks, determinants, solutions and forms of the reduction") {
  for (const char* declaration : {"GF(2)[x]", "GF(3)[x]", "GF(2147483647)[x]", "GF(18446744073709551557)[x]"}) {
    for (std::uint64_t seed = 0; seed < 72; ++seed) {
      INFO(declaration, ", seed ", seed);
      Sampler random(ring_of(declaration), seed);
      seed < 64 ? compare_dense_methods(random, 11, seed % 6) : compare_dense_methods(random, 6, 90);
    }
  }
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    Sampler random(ring_of("QQ[x]"), seed);
    compare_dense_methods(random, 4, 3);
  }
}

TEST_CASE("a shifted Popov form is that of the matrix with its columns multiplied by powers") {
  for (const char* declaration : {"GF(3)[x]", "QQ[x]"}) {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
      Sampler random(ring_of(declaration), seed);
      const std::size_t rows = random.between(0, 4);
      const Matrix F = unbalanced_matrix(random, rows, random.between(1, 4), seed % 3);
      std::vector<long> shifts;
      Polynomials powers;
      while (shifts.size() < F.cols()) {
        const std::size_t shift = random.between(0, seed % 2 == 0 ? 3 : 40);
        shifts.push_back(static_cast<long>(shift) - 20);
        powers.push_back(power(random.z(0), shift));
      }
      INFO(F, ", seed ", seed);
      Context context = forcing_dense("approximants");
      Context slow = forcing_dense("reduction");
      const Matrix D = Matrix::diagonal(F.ring(), powers);
      const auto [P, U] = popov_form(F, shifts, context);
      CHECK(U * F == P);
      CHECK(P * D == popov_form(F * D, slow).P);
      CHECK(U == popov_form(F * D, slow).U);
    }
  }
}

TEST_CASE("Approximants stop early at a kernel of low degree, and go on where it only seemed so") {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    Sampler random(ring_of(seed < 3 ? "GF(2)[x]" : "GF(65537)[x]"), seed);
    const Matrix top = random.matrix(3, 3, 200, 200);
    Matrix F = stack(top, random.matrix(3, 3, 2) * top);
    if (seed % 3 > 0) F(5, 1) = F(5, 1) + power(random.z(0), 90 * (seed % 3));
    Context fast = forcing_dense("approximants");
    Context slow = forcing_dense("reduction");
    CHECK(dense::kernel(F, fast) == dense::kernel(F, slow));
  }
}

TEST_CASE("The forms of a unimodular matrix of moderate degree are left to the reduction") {
  Sampler random(ring_of("GF(32003)[x]"), 1);
  Matrix lower = Matrix::identity(random.ring(), 4);
  Matrix upper = lower;
  for (std::size_t i = 0; i < 4; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      lower(i, j) = random.polynomial(500, 400);
      upper(j, i) = random.polynomial(500, 400);
    }
  }
  for (const dense::Form form : {dense::Form::popov, dense::Form::hermite}) {
    Context context;
    std::string winner;
    context.methods.on_win = [&](std::string_view table, std::string_view name) {
      if (table == "dense form") winner = name;
    };
    CHECK(dense::normal_form(lower * upper, form, context).form == Matrix::identity(random.ring(), 4));
    CHECK(winner == "reduction");
  }
}
