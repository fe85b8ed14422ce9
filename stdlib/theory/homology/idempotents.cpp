#include "theory/homology/idempotents.hpp"

#include <algorithm>
#include <map>

#include "algebra/algebraic_matrix.hpp"
#include "algebra/constant_relations.hpp"
#include "algebra/image_modulo_prime.hpp"
#include "algebra/submodules.hpp"
#include "algebra/unknown_constants.hpp"
#include "matrix/entrywise.hpp"
#include "matrix/product.hpp"
#include "ring/divisibility.hpp"
#include "ring/substitution.hpp"
#include "theory/homology/graded.hpp"

namespace polymat {
namespace {

/// The members themselves, which give the sparsest results, and then some combinations.
std::vector<Matrix> samples_of(std::vector<Matrix> space, Context& context) {
  constexpr long combinations = 8;
  const std::size_t dimension = space.size();
  for (long k = 0; k < combinations && dimension > 1; ++k) {
    Polynomials weights;
    while (weights.size() < dimension)
      weights.push_back(random_constant(space.front().ring(), -1 - k / 3, 1 + k / 3, context));
    space.push_back(combination(weights, space));
  }
  return space;
}

/// The members of a space for which a linear function is 0.
template <class Function>
std::vector<Matrix> kernel_in(const std::vector<Matrix>& space, const Function& function, Context& context) {
  std::vector<Matrix> values;
  values.reserve(space.size());
  for (const Matrix& member : space) values.push_back(function(member));
  std::vector<Matrix> kernel;
  if (space.empty()) return kernel;
  const Matrix relations = constant_relations(flattened(values), context);
  for (std::size_t i = 0; i < relations.rows(); ++i) kernel.push_back(combination(relations.row(i), space));
  return kernel;
}

/// The matrix of the coefficients of each monomial.
std::vector<Matrix> coefficient_matrices(const Matrix& A) {
  std::map<Exponents, Matrix> by_monomial;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto& [j, value] : A.nonzero_entries(i)) {
      for (const Term& term : value.terms())
        by_monomial.try_emplace(term.monomial, A.ring(), A.rows(), A.cols()).first->second(i, j) = term.coefficient;
    }
  }
  std::vector<Matrix> all;
  for (const auto& [monomial, coefficients] : by_monomial) all.push_back(coefficients);
  return all;
}

/// Over a polynomial ring.
class Endomorphisms {
 public:
  Endomorphisms(const Matrix& A, Between between, Context& context)
      : A_(A), between_(between), context_(context), maps_(A, A, between, context), most_degree_(A.rows() + A.cols()) {
    constexpr std::size_t most_degree_if_finite = 64;
    if (between == Between::cokernels && dimension(A, context) == 0) most_degree_ = most_degree_if_finite;
  }

  Maps& maps() { return maps_; }

  std::optional<Matrix> idempotent_in(std::vector<Matrix> space) {
    if (between_ == Between::matrices)
      space = kernel_in(
          space, [&](const Matrix& map) { return varying_part_of_traces(map); }, context_);
    if (auto found = by_minimal_polynomial(space)) return found;
    if (auto found = between_ == Between::matrices ? by_zero_divisor(space) : std::nullopt) return found;
    return context_.within_budget(context_.budgets.turn, [&] { return by_equations(space); }).value_or(std::nullopt);
  }

 private:
  /// The traces of an idempotent are its ranks.
  Matrix varying_part_of_traces(const Matrix& map) const {
    Matrix traces(A_.ring(), 1, 2);
    for (std::size_t i = 0; i < map.rows(); ++i) {
      Polynomial& trace = traces(0, i < A_.rows() ? 0 : 1);
      trace = trace + map(i, i);
    }
    return traces - at_origin(traces);
  }

  std::optional<Matrix> by_minimal_polynomial(const std::vector<Matrix>& space) {
    for (const Matrix& map : samples_of(space, context_)) {
      const auto find = [&] {
        return AlgebraicMatrix::of(map, most_degree_, context_,
                                   [&](const Matrix& power) { return maps_.reduced(power); });
      };
      const auto root = context_.within_budget(context_.budgets.turn, find).value_or(std::nullopt);
      const std::vector<PrimePower> primes =
          root ? factor(root->minimal_polynomial()).powers : std::vector<PrimePower>();
      if (primes.size() > 1)
        return root->value_of(root->projection_on(power(primes.front().prime, primes.front().exponent)));
    }
    return std::nullopt;
  }

  /// Where a block comes twice, most maps have no rational eigenvalue. One that kills a vector has.
  std::optional<Matrix> by_zero_divisor(const std::vector<Matrix>& space) {
    constexpr std::size_t least_dimension = 4;
    if (space.size() < least_dimension) return std::nullopt;
    for (const Matrix& coefficients : coefficient_matrices(A_)) {
      for (const bool is_left : {true, false}) {
        const Matrix kernel = constant_relations(is_left ? coefficients : coefficients.transposed(), context_);
        if (kernel.rows() == 0) continue;
        const auto image = [&](const Matrix& map) {
          const auto [P, Q] = parts_of(map, A_.rows(), A_.rows());
          return kernel.select_rows({0}) * (is_left ? P : Q.transposed());
        };
        if (auto found = by_minimal_polynomial(kernel_in(space, image, context_))) return found;
      }
    }
    return std::nullopt;
  }

  std::optional<Matrix> by_equations(const std::vector<Matrix>& space) {
    constexpr std::size_t most_unknowns = 60;
    if (space.size() < 2 || space.size() > most_unknowns) return std::nullopt;
    UnknownConstants equations(space.size());
    for (std::size_t i = 0; i < space.size(); ++i) {
      equations.add({i}, -space[i]);
      for (std::size_t j = 0; j < space.size(); ++j)
        equations.add({i, j}, maps_.reduced(product(space[i], space[j], context_)));
    }
    const Matrix one = maps_.reduced(Matrix::identity(A_.ring(), space.front().rows()));
    const auto values = equations.solve(context_.budgets.glance, context_, [&](const Polynomials& weights) {
      const Matrix e = combination(weights, space);
      return !e.is_zero() && e != one;
    });
    return values ? std::optional(combination(*values, space)) : std::nullopt;
  }

  Matrix A_;
  Between between_;
  Context& context_;
  Maps maps_;
  std::size_t most_degree_;
};

std::optional<Matrix> in_given_ring(const std::optional<Matrix>& map, const PolynomialModel& model) {
  if (!map) return std::nullopt;
  return model.map.matrix * transfer(*map, model.map.matrix.ring()) * model.map.inverse;
}

/// A basis of the two-sided ideal.
std::vector<Matrix> ideal_in(const std::vector<Matrix>& algebra, std::vector<Matrix> ideal, Context& context) {
  ideal = independent_matrices(ideal, context);
  for (std::size_t done = 0; done < ideal.size(); ++done) {
    for (const Matrix& member : algebra) {
      ideal.push_back(product(member, ideal[done], context));
      ideal.push_back(product(ideal[done], member, context));
    }
    ideal = independent_matrices(ideal, context);
  }
  return ideal;
}

bool is_nilpotent_ideal(const std::vector<Matrix>& ideal, Context& context) {
  if (ideal.empty()) return true;
  Matrix rows = Matrix::identity(ideal.front().ring(), ideal.front().rows());
  for (std::size_t before = rows.rows() + 1; rows.rows() > 0 && rows.rows() < before;) {
    before = rows.rows();
    Matrix images(rows.ring(), 0, rows.cols());
    for (const Matrix& member : ideal) images = stack(images, product(rows, member, context));
    rows = images.select_rows(independent_rows(constant_relations(images, context)));
  }
  return rows.rows() == 0;
}

}  // namespace

std::optional<Matrix> plain_idempotent(const Matrix& A, Context& context) {
  const PolynomialModel model(A, Between::matrices, context);
  Endomorphisms all(model.matrix, Between::matrices, context);
  const auto graded = graded_endomorphisms(model.matrix, context);
  if (!graded) all.maps().grow();
  return in_given_ring(all.idempotent_in(graded ? *graded : all.maps().basis()), model);
}

// Modulo a prime where it can, and then over the field among the terms that it found there.
std::optional<Matrix> low_degree_idempotent(const Matrix& A, Between between, Context& context) {
  constexpr std::size_t most_degree = 12;
  const PolynomialModel model(A, between, context);
  const auto image = image_modulo_prime(model.matrix);
  Endomorphisms scout(image.value_or(model.matrix), between, context);
  for (std::size_t degree = 0; degree <= most_degree; ++degree) {
    context.report({"seeking an idempotent", degree});
    scout.maps().grow();
    auto found = scout.idempotent_in(scout.maps().basis());
    if (found && image) {
      // Modulo a prime there may be more idempotents, and one over the field is a sum of those.
      Endomorphisms exact(model.matrix, between, context);
      found = exact.idempotent_in(exact.maps().with_terms_of(*found));
      for (std::size_t k = 0; k <= degree && !found; ++k) exact.maps().grow();
      if (!found) found = exact.idempotent_in(exact.maps().basis());
    }
    if (found) return in_given_ring(found, model);
  }
  return std::nullopt;
}

std::optional<Polynomial> residue_field_of_endomorphisms(const Matrix& A, Context& context) {
  auto algebra = graded_endomorphisms(A, context);
  if (!algebra) return std::nullopt;
  std::ranges::transform(*algebra, algebra->begin(), at_origin);
  algebra = independent_matrices(*algebra, context);
  std::optional<Polynomial> prime;
  std::vector<Matrix> nilpotent;
  for (const Matrix& member : samples_of(*algebra, context)) {
    const auto root = context.unassuming([&] { return AlgebraicMatrix::of(member, member.rows(), context).value(); });
    const std::vector<PrimePower> primes = factor(root.minimal_polynomial()).powers;
    if (primes.size() > 1) return std::nullopt;
    if (!prime || prime->degree() < primes.front().prime.degree()) prime = primes.front().prime;
    nilpotent.push_back(root.value_of(primes.front().prime));
  }
  for (const Matrix& member : *algebra) {
    for (const Matrix& other : *algebra)
      nilpotent.push_back(product(member, other, context) - product(other, member, context));
  }
  const std::vector<Matrix> ideal = ideal_in(*algebra, nilpotent, context);
  if (std::cmp_not_equal(algebra->size() - ideal.size(), prime.value().degree()) || !is_nilpotent_ideal(ideal, context))
    return std::nullopt;
  return prime;
}

}  // namespace polymat
