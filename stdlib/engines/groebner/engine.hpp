#pragma once

#include <memory>
#include <optional>

#include "engines/groebner/monomials.hpp"
#include "matrix/context.hpp"

namespace polymat {

/// Builds a Gröbner basis of rows [module part | record part]. The record part is smaller in the order, and
/// records how a row was combined from the generators. Rows that go in or out may be scaled by a nonzero constant.
class Engine {
 public:
  struct Shape {
    std::size_t module_columns;
    std::size_t all_columns;
    /// Whether the rows whose module part cancels must generate all such rows.
    bool needs_syzygies;
  };

  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  virtual void add(const Polynomials& row) = 0;
  /// Starts a new engine from a reduced basis that was found elsewhere, smallest leading monomial first.
  virtual void adopt(const std::vector<Polynomials>& basis) = 0;
  /// The least degree at which work is left, if any is.
  virtual std::optional<long> next_degree() const = 0;
  /// Does the work up to that degree.
  virtual void advance(Context& context) = 0;

  /// The leading monomials of a minimal basis of what is known so far.
  virtual std::vector<ModuleMonomial> leads() const = 0;
  /// Smallest leading monomial first.
  virtual std::vector<Polynomials> reduced_basis(Context& context) = 0;
  virtual std::vector<Polynomials> syzygies() const = 0;
  virtual Polynomials reduce(const Polynomials& row, Context& context) = 0;
};

/// Buchberger's algorithm with the sugar strategy.
std::unique_ptr<Engine> make_buchberger(const Ring& ring, MonomialLayout layout, Engine::Shape shape);

}  // namespace polymat
