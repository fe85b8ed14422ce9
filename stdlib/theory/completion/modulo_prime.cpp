#include "theory/completion/modulo_prime.hpp"

#include <algorithm>

#include "algebra/membership.hpp"
#include "algebra/submodules.hpp"
#include "base/errors.hpp"
#include "matrix/entrywise.hpp"
#include "matrix/simplify.hpp"
#include "ring/divisibility.hpp"
#include "theory/completion/suslin.hpp"

namespace polymat {
namespace {

Matrix syzygies_modulo(const Matrix& A, const Polynomial& p, Context& context) {
  const Matrix multiples = p * Matrix::identity(A.ring(), A.rows());
  Matrix rows = remainders(preimage(A, p * Matrix::identity(A.ring(), A.cols()), context), p).without_zero_rows();
  for (std::size_t i = rows.rows(); i-- > 0;) {
    const Matrix others = rows.select_rows(complement({i}, rows.rows()));
    if (spans(stack(others, multiples), rows.select_rows({i}), context)) rows = others;
  }
  return rows;
}

std::optional<std::vector<Matrix>> iterate_syzygies(const Matrix& A, const Polynomial& p, Context& context) {
  std::vector<Matrix> maps{A};
  for (Matrix next = syzygies_modulo(A, p, context); next.rows() > 0; next = syzygies_modulo(next, p, context)) {
    if (maps.size() == A.ring().variable_count() + 2) return std::nullopt;
    maps.push_back(next);
  }
  return maps;
}

/// As syzygy_chain, with t of degree 0.
std::vector<Matrix> resolution_modulo(const Matrix& A, const Polynomial& p, Context& context) {
  if (auto maps = iterate_syzygies(A, p, context)) return *maps;
  const Ring graded = A.ring().with_auxiliary_variable();
  const Indices counted = complement(p.variables(), A.ring().variable_count());
  const Matrix forms =
      A.map(graded, [&](const Polynomial& entry) { return homogenize(entry, counted, A.degree(), graded); });
  auto maps = iterate_syzygies(forms, transfer(p, graded), context);
  check_exactly(maps.has_value(), "a graded resolution ends");
  for (Matrix& map : *maps)
    map = map.map(A.ring(), [&](const Polynomial& entry) { return dehomogenize(entry, A.ring()); });
  return *maps;
}

/// Brings a column that is unimodular modulo p to a nonzero constant of the residue field, above zeros.
class ColumnReduction {
 public:
  ColumnReduction(Polynomial p, Context& context) : p_(std::move(p)), t_(p_.variables().front()), context_(context) {}

  Unimodular reduce(const Matrix& column) {
    Transformed work(remainders(column, p_));
    while (divide_once(work)) {
    }
    const Matrix rest = remainders(work.matrix(), p_);
    const auto is_constant = [&](const Polynomial& entry) {
      return entry.variables().empty() || entry.variables() == Indices{t_};
    };
    if (!std::all_of(rest.entries().begin(), rest.entries().end(), is_constant)) {
      return reduce_by_patching(rest) * work.left().multiplied_out(p_.ring(), column.rows(), context_);
    }
    const auto last = std::find_if_not(rest.entries().begin(), rest.entries().end(), std::mem_fn(&Polynomial::is_zero));
    check_exactly(last != rest.entries().end(), "the column is unimodular modulo the prime");
    work.apply(SwapRows{0, static_cast<std::size_t>(last - rest.entries().begin())}, context_);
    return work.left().multiplied_out(p_.ring(), column.rows(), context_);
  }

 private:
  /// The leading term over the residue field: a monomial in the other variables, and its coefficient in t.
  std::pair<Polynomial, Polynomial> leading_term(const Polynomial& entry) const {
    std::pair<long, Exponents> best{-1, {}};
    for (Exponents monomial : entry.monomials()) {
      monomial[t_] = 0;
      best = std::max(best, {Polynomial::monomial(p_.ring(), monomial).degree(), monomial});
    }
    Polynomial coefficient = entry;
    for (const std::size_t z : complement({t_}, best.second.size()))
      coefficient = coefficient.coefficient_of(z, best.second[z]);
    return {Polynomial::monomial(p_.ring(), best.second), coefficient};
  }

  bool divide_once(Transformed& work) {
    const Polynomials entries = remainders(work.matrix(), p_).entries();
    for (std::size_t source = 0; source < entries.size(); ++source) {
      for (std::size_t target = 0; target < entries.size() && !entries[source].is_zero(); ++target) {
        if (target == source || entries[target].is_zero()) continue;
        const auto [small, divisor] = leading_term(entries[source]);
        const auto [large, dividend] = leading_term(entries[target]);
        if (!divides(small, large)) continue;
        const Polynomial quotient = divide(dividend * bezout(divisor, p_, t_).first, p_).remainder * (large / small);
        work.apply(AddMultiple{target, source, -quotient}, context_);
        return true;
      }
    }
    return false;
  }

  Unimodular reduce_by_patching(const Matrix& column) {
    const auto [forward, backward] = make_an_entry_monic(column.transposed(), context_, t_);
    Transformed row(composed(column, forward).transposed());
    eliminate_by_patching(row, find_monic_entry(row.matrix(), t_).value(), context_, p_);
    const Unimodular U =
        reduce(row.matrix().transposed()) * row.right().multiplied_out(p_.ring(), column.rows(), context_);
    return composed(U, backward);
  }

  Polynomial p_;
  std::size_t t_;
  Context& context_;
};

}  // namespace

// The resolution splits, so each row of its last map is unimodular. Making that row a unit vector makes a row of the
// map before it 0, and both go.
Unimodular split_kernel_modulo(const Matrix& A, const Polynomial& p, Context& context) {
  const Ring& ring = A.ring();
  std::vector<Matrix> maps = resolution_modulo(remainders(A, p), p, context);
  Unimodular U = Unimodular::identity(ring, A.rows());
  for (; maps.size() > 1; maps.pop_back()) {
    Matrix& last = maps.back();
    Matrix& before = maps[maps.size() - 2];
    for (std::size_t done = 0; last.rows() > 0; ++done) {
      const Unimodular C = ColumnReduction(p, context).reduce(last.select_rows({0}).transposed()).transposed();
      last = remainders(lower_right(last * C.matrix, 1), p);
      before = remainders((C.inverse * before).select_rows(index_range(1, before.rows())), p);
      const Matrix one = Matrix::identity(ring, done);
      if (maps.size() == 2) U = Unimodular{block_diagonal(one, C.inverse), block_diagonal(one, C.matrix)} * U;
    }
  }
  return U;
}

// The reduction leaves a unit c of the residue field, and s * c + t * p = 1 completes (c, p).
Unimodular complete_modulo(const Matrix& row, const Polynomial& p, Context& context) {
  const Unimodular C = ColumnReduction(p, context).reduce(row.transposed()).transposed();
  const Polynomial c = remainders(row * C.matrix.select_columns({0}), p)(0, 0);
  const auto [s, t] = bezout(c, p, p.variables().front());
  const Matrix one = Matrix::identity(p.ring(), row.cols() - 2);
  return Unimodular{block_diagonal(Matrix::from_rows(p.ring(), 2, {{c, p}, {-t, s}}), one),
                    block_diagonal(Matrix::from_rows(p.ring(), 2, {{s, -p}, {t, c}}), one)} *
         C.inverted();
}

}  // namespace polymat
