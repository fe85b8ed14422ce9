#include "support/fixtures.hpp"

#include <flint/fmpz_poly.h>
#include <flint/ulong_extras.h>
#include <fmt/format.h>

#include <random>

#include "algebra/groebner.hpp"
#include "base/text.hpp"
#include "formats/text.hpp"
#include "ring/substitution.hpp"
#include "session/session.hpp"

namespace polymat {
namespace {

Value evaluate(const std::string& ring, const std::string& text) {
  Session session({});
  if (const auto error = session.run(std::make_shared<Source>("test", "ring " + ring + "\nvalue = " + text)))
    throw ScriptError(*error);
  return *session.workspace().find("value");
}

Ring ring_over(const std::string& field, std::size_t variables) {
  std::vector<std::string> names;
  for (std::size_t i = 1; i <= variables; ++i) names.push_back("z" + std::to_string(i));
  return ring_of(field + "[" + join(names, ", ") + "]");
}

std::string cyclotomic_polynomial(ulong order) {
  fmpz_poly_t p;
  fmpz_poly_init(p);
  fmpz_poly_cyclotomic(p, order);
  char* digits = fmpz_poly_get_str_pretty(p, "w");
  std::string text = digits;
  flint_free(digits);
  fmpz_poly_clear(p);
  return text;
}

/// The same on every run, whichever other tests run.
std::uint64_t seed_of_this_test() {
  std::uint64_t seed = 0;
  for (const char c : std::string(doctest::getContextOptions()->currentTest->m_name))
    seed = 31 * seed + static_cast<unsigned char>(c);
  return seed;
}

void run_drawn_trial(const Ring& ring, std::uint64_t seed, std::size_t bits,
                     const std::function<void(Sampler&, Context&)>& property) {
  INFO(ring.to_string(), ", seed ", seed, ", ", bits, " bits");
  Sampler sampler(ring, seed, ring.field().is_finite() ? 0 : bits);
  Context context;
  property(sampler, context);
}

}  // namespace

std::string drawn_field(std::uint64_t seed, std::size_t highest_degree) {
  std::mt19937_64 random(seed);
  const auto up_to = [&](std::size_t most) { return 2 + random() % (most - 1); };
  // Irreducible by Eisenstein's test at 3, which does not ramify in the field of a square root below.
  const auto eisenstein = [&](std::size_t degree) {
    const std::size_t middle = random() % 3;
    return fmt::format("w: w^{} + {}*w^{} - 3", degree, 3 * middle, 1 + random() % (degree - 1));
  };
  switch (random() % 4) {
    case 0: {
      ulong order = 2;
      while (order < 3 || n_euler_phi(order) > highest_degree) order = up_to(3 * highest_degree);
      return "QQ(w: " + cyclotomic_polynomial(order) + ")";
    }
    case 1:
      return "QQ(" + eisenstein(up_to(highest_degree)) + ")";
    case 2: {
      const char* root = std::array{"I", "sqrt(2)", "sqrt(-7)"}.at(random() % 3);
      return fmt::format("QQ({}, {})", root, eisenstein(up_to(highest_degree / 2)));
    }
    default: {
      const int prime = std::array{2, 3, 7, 65537}.at(random() % 4);
      return fmt::format("GF({}^{})", prime, up_to(highest_degree));
    }
  }
}

doctest::String toString(const Polynomial& p) { return p.to_string().c_str(); }
doctest::String toString(const Matrix& A) { return to_text(A).c_str(); }

Ring ring_of(const std::string& declaration) { return *evaluate(declaration, "[1]").ring(); }
Polynomial polynomial(const Ring& ring, const std::string& text) { return matrix(ring, "[" + text + "]")(0, 0); }
Matrix matrix(const Ring& ring, const std::string& text) { return *evaluate(ring.to_string(), text).get<Matrix>(); }

Sampler::Sampler(Ring ring, std::uint64_t seed, std::size_t bits) : ring_(std::move(ring)), bits_(bits) {
  for (std::uint64_t i = 0; i < 1 + seed * 1009; ++i) source_.random(2);
}

Polynomial Sampler::unit() {
  while (true) {
    Polynomial c(ring_, static_cast<long>(between(0, 6)) - 3);
    if (c.is_zero()) continue;
    if (bits_ > 0 && between(0, 2) == 0) c = c * (power(Polynomial(ring_, 2), bits_) - Polynomial(ring_, 1));
    // Rarely, since degrees in a parameter grow as the digits of a number do, and cost far more.
    const bool extends = ring_.names().size() > ring_.variable_count() && between(0, 5) == 0;
    return extends ? c + Polynomial::named(ring_, between(ring_.variable_count(), ring_.names().size() - 1)) : c;
  }
}

Polynomial Sampler::polynomial(std::size_t degree, std::size_t terms, std::size_t first_variable) {
  Polynomial p(ring_);
  for (std::size_t i = 0; i < terms; ++i) {
    Polynomial term = unit();
    for (std::size_t k = between(0, degree); k > 0 && first_variable < ring_.variable_count(); --k) {
      term = term * z(between(first_variable, ring_.variable_count() - 1));
    }
    p = p + term;
  }
  return p;
}

Matrix Sampler::matrix(std::size_t rows, std::size_t cols, std::size_t degree, std::size_t terms) {
  return Matrix(ring_, rows, cols).map([&](const Polynomial&) { return polynomial(degree, terms); });
}

Matrix Sampler::sparse_matrix(std::size_t rows, std::size_t cols, std::size_t degree) {
  return Matrix(ring_, rows, cols).map([&](const Polynomial&) { return polynomial(degree, between(0, 2)); });
}

Unimodular Sampler::unimodular(std::size_t size, std::size_t operations) {
  RowOperations product;
  for (std::size_t i = 0; i < operations && size > 1; ++i) {
    const std::size_t target = between(0, size - 1);
    product.push(AddMultiple{target, (target + between(1, size - 1)) % size, polynomial(1, 2)});
  }
  return product.multiplied_out(ring_, size, source_);
}

Matrix Sampler::mixed(const Matrix& A, std::size_t operations) {
  const Matrix U = unimodular(A.rows(), operations).matrix;
  return U * A * unimodular(A.cols(), operations).matrix;
}

Polynomial Sampler::coordinate() {
  const Polynomial c = unit();
  return c * z(0) - polynomial(2, 2, 1);
}

std::vector<Matrix> Sampler::specialized(std::vector<Matrix> matrices, const Polynomials& conditions) {
  const Ring flat = ring_.flattened();
  Polynomials images;
  for (std::size_t i = 0; i < flat.variable_count(); ++i) {
    images.push_back(i < ring_.variable_count() ? Polynomial::variable(flat, i)
                                                : Polynomial(flat, static_cast<long>(between(0, 4)) - 2));
  }
  const auto value = [&](const Polynomial& p) {
    const auto [above, below] = flatten(p, flat);
    return compose(above, images) / compose(below, images);
  };
  if (std::ranges::any_of(conditions, [&](const Polynomial& p) { return value(p).is_zero(); })) return {};
  for (Matrix& A : matrices) A = A.map(flat, value);
  return matrices;
}

void for_each_trial(std::size_t variables, std::size_t trials, const std::function<void(Sampler&, Context&)>& property,
                    FieldFilter is_wanted) {
  for (const std::string field : {"QQ", "GF(2)", "GF(101)", "GF(18446744073709551557)", "QQ(a)", "QQ(I)",
                                  "QQ(w: w^3 - 2)", "GF(4)", "GF(5^3)", "GF(257^2)", "QQ(sqrt(2), sqrt(-3))"}) {
    const Ring ring = ring_over(field, variables);
    if (!is_wanted(ring.field())) continue;
    std::size_t skipped = 0;
    // Larger fields cost more, and get fewer trials.
    const std::size_t share = ring.field().is_prime_field() ? 1 : std::max<std::size_t>(2, ring.field().degree() - 1);
    const std::size_t count = (trials + share - 1) / share;
    for (std::size_t seed = 0; seed < count; ++seed) {
      INFO(ring.to_string(), ", seed ", seed);
      Sampler sampler(ring, seed);
      Context context;
      property(sampler, context);
      if (sampler.is_skipped()) ++skipped;
    }
    CHECK_MESSAGE(2 * skipped <= count, ring.to_string(), ": too few trials ran");
  }
  constexpr std::size_t highest_degree = 12;
  const std::uint64_t seed = seed_of_this_test();
  if (is_wanted(Field::rationals())) run_drawn_trial(ring_over("QQ", variables), seed % 100, 30 + seed % 100, property);
  const Ring drawn = ring_over(drawn_field(seed, highest_degree), variables);
  if (is_wanted(drawn.field())) run_drawn_trial(drawn, seed % 100, 0, property);
}

void for_each_drawn_field(std::size_t variables, std::size_t trials,
                          const std::function<void(Sampler&, Context&)>& property) {
  constexpr std::size_t highest_degree = 100;
  constexpr std::size_t most_bits = 300;
  std::mt19937_64 random(seed_of_this_test());
  for (std::size_t seed = 0; seed < trials; ++seed) {
    const Ring ring = ring_over(drawn_field(random(), highest_degree), variables);
    // The cost grows with both, so the longest coefficients go with the smallest fields.
    run_drawn_trial(ring, seed, random() % (2 * most_bits / ring.field().degree()), property);
  }
}

Context forcing(decltype(MethodChoice::forced) methods) {
  Context context;
  context.methods.forced = std::move(methods);
  return context;
}

Matrix groebner_by(const char* method, const Matrix& A, const ModuleOrder& order) {
  Context context = forcing({{"groebner", method}});
  return groebner(A, context, order);
}

std::vector<Matrix> awkward_matrices(const Ring& ring) {
  std::vector<Matrix> all;
  for (const char* text : {"[]", "zeros(0, 2)", "zeros(2, 0)", "[0]", "[1]", "[z1]", "zeros(2, 3)", "[z1; z2; z3]",
                           "[z1, z2, z3]", "[z1, z1*z2; z3, z2*z3]", "[0, z1; 0, 0; z2, 1]", "[1, 2; 2, 4]",
                           "[z1, 0; 0, z1]", "[0, 1; 1, 0]", "[0, -z3, z2; z3, 0, -z1; -z2, z1, 0]"}) {
    all.push_back(matrix(ring, text));
  }
  return all;
}

Polynomial laplace_determinant(const Matrix& A) {
  if (A.rows() == 0) return Polynomial(A.ring(), 1);
  Polynomial total(A.ring());
  for (std::size_t j = 0; j < A.cols(); ++j) {
    const Polynomial term =
        A(0, j) * laplace_determinant(A.submatrix(index_range(1, A.rows()), complement({j}, A.cols())));
    total = j % 2 == 0 ? total + term : total - term;
  }
  return total;
}

bool span_the_same(const Matrix& A, const Matrix& B) {
  Context context;
  return groebner(A, context) == groebner(B, context);
}

}  // namespace polymat
