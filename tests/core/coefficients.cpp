#include "algebra/assumptions.hpp"
#include "algebra/constant_relations.hpp"
#include "coefficients/dispatch.hpp"
#include "coefficients/independent_rows.hpp"
#include "support/fixtures.hpp"

using namespace polymat;

namespace {

template <Dividing K>
void check_field(const K& field, const Polynomial& a, const Polynomial& b, Context& context) {
  const Ring& ring = a.ring();
  const auto element = [&](const Polynomial& c) { return element_of(field, c); };
  CHECK(constant_of(field, ring, element(a)) == a);
  auto c = element(a);
  field.multiply(c, element(b));
  CHECK((c == element(a * b)));
  field.subtract_product(c, element(a), element(a));
  CHECK((c == element(a * b - a * a)));
  if (!a.is_zero()) CHECK((field.inverse(element(a), context) == element(Polynomial(ring, 1) / a)));
  if constexpr (DenseField<K>) {
    CHECK((field.sum(element(a), field.negated(element(b))) == element(a - b)));
    field.add_multiple(&c, element(a), std::vector{element(a)}, context);
    CHECK((c == field.product(element(a), element(b))));
  }
}

/// Over QQ(a, ...), what `work` takes to be nonzero.
std::string assumed_by(const std::function<void(Context&)>& work) {
  Context context;
  work(context);
  std::string text;
  for (const Polynomial& p : conditions_of(context.take_assumptions(), context).nonzero) text += p.to_string() + ";";
  return text;
}

}  // namespace

TEST_CASE("each domain that divides agrees with the arithmetic of polynomials") {
  for_each_trial(2, 4, [](Sampler& random, Context& context) {
    const Polynomial p = random.polynomial(3, 5) / random.unit();
    with_domain(random.ring(), [&](const Dividing auto& field) {
      CHECK(field.join(p.ring(), field.terms(p)) == p);
      check_field(field, random.polynomial(0, 1) / random.unit(), random.unit(), context);
    });
  });
}

TEST_CASE("each domain without fractions holds a row up to one constant") {
  for_each_trial(2, 4, [](Sampler& random, Context& context) {
    const Ring& ring = random.ring();
    const Polynomials row{random.unit(), random.unit() / random.unit(), random.polynomial(3, 5)};
    with_domain(ring, [&](const FractionFree auto& domain) {
      const auto lists = domain.split(row);
      const Polynomial scale = domain.join(ring, lists[0]) / row[0];
      for (std::size_t j = 0; j < row.size(); ++j) CHECK(domain.join(ring, lists[j]) == scale * row[j]);
      std::vector pair{lists[0].coefficients[0], lists[1].coefficients[0]};
      domain.normalize(pair, context);
      CHECK(constant_of(domain, ring, pair[0]) * row[1] == constant_of(domain, ring, pair[1]) * row[0]);
      const auto [a, b] = domain.cancel(pair[0], pair[1]);
      domain.multiply(pair[1], a);
      domain.subtract_product(pair[1], b, pair[0]);
      CHECK((domain.is_zero(pair[1]) && !domain.is_zero(a)));
    });
  });
}

TEST_CASE("tables of logarithms agree with the arithmetic of polynomials") {
  // The roots of the last two are no generators.
  for (const char* field :
       {"GF(4)", "GF(2^16)", "GF(251^2)", "GF(3)(w: w^2 + 1)", "GF(2)(w: w^4 + w^3 + w^2 + w + 1)"}) {
    const Ring ring = ring_of(std::string(field) + "[]");
    REQUIRE(Powers::serve(ring.field()));
    Context context;
    for (int trial = 0; trial < 200; ++trial) {
      const Polynomial a = random_constant(ring, 0, 250, context);
      check_field(Powers(ring), a, random_constant(ring, 0, 250, context), context);
    }
  }
  CHECK_FALSE(Powers::serve(ring_of("GF(257^2)[]").field()));
}

TEST_CASE("a domain notes what it divides by") {
  for (const char* declaration : {"QQ(a)[x]", "QQ(a, b)[x]"}) {
    const Ring ring = ring_of(declaration);
    const auto invert = [&](Context& context) {
      with_domain(ring, [&](const Dividing auto& field) {
        field.inverse(element_of(field, polynomial(ring, "a/(a + 1)")), context);
      });
    };
    CHECK(assumed_by(invert) == "a;a + 1;");
    const auto normalize = [&](Context& context) {
      with_domain(ring, [&](const FractionFree auto& domain) {
        auto row = domain.split({polynomial(ring, "a*x + a - 2")}).front().coefficients;
        domain.normalize(row, context);
      });
    };
    CHECK(assumed_by(normalize) == "a;");
  }
}

TEST_CASE("a row modulo a prime gets its first free column as its pivot") {
  for (const std::uint64_t p : {2UL, 32003UL, 18446744073709551557UL}) {
    IndependentRows rows(Residues(p), 3);
    Context context;
    const auto add = [&](std::vector<std::uint64_t> row) { return rows.add(row, context); };
    CHECK_FALSE(add({0, 0, 0}).has_value());
    CHECK(add({0, p - 1, 1}).value() == 1);
    CHECK_FALSE(add({0, 1, p - 1}).has_value());
    CHECK(add({p - 1, p - 1, 0}).value() == 0);
    CHECK_FALSE(add({1, 0, 1}).has_value());
    CHECK(add({1, 1, 1}).value() == 2);
  }
}

TEST_CASE("a row is kept exactly if it raises the rank") {
  for_each_trial(1, 4, [](Sampler& random, Context& context) {
    const Matrix A = random.sparse_matrix(5, 3, 0) * random.sparse_matrix(3, 4, 0);
    with_domain(A.ring(), [&](const DenseField auto& field) {
      IndependentRows independent(field, A.cols());
      for (std::size_t i = 0, kept = 0; i < A.rows(); ++i) {
        std::vector row(A.cols(), field.zero());
        for (std::size_t j = 0; j < A.cols(); ++j) row[j] = element_of(field, A(i, j));
        if (independent.add(row, context)) ++kept;
        CHECK(kept + constant_relations(A.select_rows(index_range(0, i + 1)), context).rows() == i + 1);
      }
    });
  });
}
