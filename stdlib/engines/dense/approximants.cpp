#include "engines/dense/approximants.hpp"

#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>

#include <cmath>
#include <numeric>

#include "base/errors.hpp"
#include "engines/dense/forms.hpp"
#include "modular/residue_matrix.hpp"

namespace polymat::dense {
namespace {

using Word = WordArrays::Word;
using Shifts = std::vector<std::size_t>;

/// A basis in weak Popov form for some shifts, with its pivots from left to right, and the degrees of its rows. If
/// those are the shifts of a second such basis, the product of the second and the first is one too.
struct ShiftedBasis {
  ResidueMatrix rows;
  Shifts degrees;
  Indices pivots;
};

/// The first independent rows of a constant matrix, and the multiples of them that cancel each other row.
struct Dependence {
  Indices independent;
  Indices dependent;
  std::vector<Word> multiples;
};

/// Row i starts at `words + i * stride`. The rows are taken in the given order.
Dependence dependence_of(const Word* words, std::size_t stride, std::size_t cols, const Indices& order,
                         const WordArrays& field) {
  Dependence found;
  found.multiples.reserve(order.size() * std::min(cols, order.size()));
  found.independent.reserve(order.size());
  found.dependent.reserve(order.size());
  nmod_mat_t columns;
  nmod_mat_init(columns, static_cast<slong>(cols), std::ssize(order), field.prime());
  for (std::size_t k = 0; k < order.size(); ++k) {
    for (std::size_t j = 0; j < cols; ++j) nmod_mat_entry(columns, j, k) = words[order[k] * stride + j];
  }
  const auto rank = static_cast<std::size_t>(nmod_mat_rref(columns));
  for (std::size_t k = 0; k < order.size(); ++k) {
    if (const std::size_t next = found.independent.size(); next < rank && nmod_mat_entry(columns, next, k) != 0) {
      found.independent.push_back(order[k]);
      continue;
    }
    found.dependent.push_back(order[k]);
    for (std::size_t j = 0; j < rank; ++j)
      found.multiples.push_back(nmod_neg(nmod_mat_entry(columns, j, k), field.modulus()));
  }
  nmod_mat_clear(columns);
  return found;
}

ResidueMatrix part_of(const ResidueMatrix& A, const Indices& rows, std::size_t first_column, std::size_t cols) {
  ResidueMatrix part{rows.size(), cols, A.length};
  for (std::size_t e = 0; e < A.length; ++e) {
    for (std::size_t i = 0; i < rows.size(); ++i) std::copy_n(A.row(e, rows[i]) + first_column, cols, part.row(e, i));
  }
  part.trim();
  return part;
}

ResidueMatrix columns_of(const ResidueMatrix& A, const Indices& columns) {
  ResidueMatrix part{A.rows, columns.size(), A.length};
  for (std::size_t place = 0; place < part.words.size(); ++place)
    part.words[place] = A.words[place / part.cols * A.cols + columns[place % part.cols]];
  part.trim();
  return part;
}

std::vector<std::size_t> values_at(const std::vector<std::size_t>& all, const Indices& places) {
  std::vector<std::size_t> values;
  for (const std::size_t i : places) values.push_back(all[i]);
  return values;
}

Indices nonzero_rows_of(const ResidueMatrix& A) {
  Indices rows = index_range(0, A.rows);
  std::erase_if(rows, [&](std::size_t i) {
    for (std::size_t e = 0; e < A.length; ++e) {
      if (std::any_of(A.row(e, i), A.row(e, i) + A.cols, [](Word c) { return c != 0; })) return false;
    }
    return true;
  });
  return rows;
}

ShiftedBasis identity_basis(Shifts shifts) {
  const std::size_t size = shifts.size();
  ResidueMatrix one{size, size, 1};
  for (std::size_t i = 0; i < size; ++i) one.row(0, i)[i] = 1;
  return {std::move(one), std::move(shifts), index_range(0, size)};
}

ShiftedBasis rows_of_basis(const ShiftedBasis& P, const Indices& rows) {
  return {part_of(P.rows, rows, 0, P.rows.cols), values_at(P.degrees, rows), values_at(P.pivots, rows)};
}

/// For bases with no pivot in common.
ShiftedBasis interleaved(const ShiftedBasis& A, const ShiftedBasis& B) {
  ShiftedBasis both{{A.rows.rows + B.rows.rows, A.rows.cols, std::max(A.rows.length, B.rows.length)}, {}, {}};
  for (std::size_t a = 0, b = 0; a + b < both.rows.rows;) {
    const bool takes_A = b == B.rows.rows || (a < A.rows.rows && A.pivots[a] < B.pivots[b]);
    const auto& [rows, degrees, pivots] = takes_A ? A : B;
    const std::size_t i = takes_A ? a++ : b++;
    for (std::size_t e = 0; e < rows.length; ++e) std::copy_n(rows.row(e, i), rows.cols, both.rows.row(e, a + b - 1));
    both.degrees.push_back(degrees[i]);
    both.pivots.push_back(pivots[i]);
  }
  return both;
}

/// The first coefficients of a matrix, with each row in one piece, so that a step on its rows is one constant product.
class LongRows {
 public:
  LongRows(const ResidueMatrix& A, std::size_t length) : cols_(A.cols), rows_{A.rows, A.cols * length, 1} {
    for (std::size_t e = 0; e < std::min(length, A.length); ++e) {
      for (std::size_t i = 0; i < A.rows; ++i) std::copy_n(A.row(e, i), cols_, at(e, i));
    }
  }

  Dependence dependence(std::size_t power, const Indices& order, const WordArrays& field) {
    return dependence_of(at(power, 0), rows_.cols, cols_, order, field);
  }

  /// Cancels with the independent rows, and multiplies those by x. Only the powers `from` up to `to` are read.
  void apply(const Dependence& step, std::size_t from, std::size_t to, const WordArrays& field, Context& context) {
    const WordArrays::Shape shape{step.dependent.size(), step.independent.size(), (to - from) * cols_};
    context.spend(static_cast<std::uint64_t>(work_of_product(shape, 1, 1, field)));
    gather(sources_, step.independent, from, shape.cols);
    gather(targets_, step.dependent, from, shape.cols);
    field.add_product(targets_.data(), step.multiples.data(), sources_.data(), shape);
    for (std::size_t k = 0; k < shape.rows; ++k)
      std::copy_n(&targets_[k * shape.cols], shape.cols, at(from, step.dependent[k]));
    const std::size_t kept = std::min(shape.cols, rows_.cols - (from + 1) * cols_);
    for (std::size_t k = 0; k < shape.inner; ++k) {
      std::fill_n(at(from, step.independent[k]), cols_, 0);
      std::copy_n(&sources_[k * shape.cols], kept, at(from + 1, step.independent[k]));
    }
  }

  bool has_power(std::size_t power, const Indices& rows) {
    return std::ranges::any_of(rows, [&](std::size_t i) {
      return std::any_of(at(power, i), at(power + 1, i), [](Word c) { return c != 0; });
    });
  }

  ResidueMatrix matrix(std::size_t length) {
    ResidueMatrix A{rows_.rows, cols_, length};
    for (std::size_t e = 0; e < length; ++e) {
      for (std::size_t i = 0; i < A.rows; ++i) std::copy_n(at(e, i), cols_, A.row(e, i));
    }
    A.trim();
    return A;
  }

 private:
  Word* at(std::size_t power, std::size_t i) { return rows_.row(0, i) + power * cols_; }

  void gather(std::vector<Word>& words, const Indices& rows, std::size_t from, std::size_t count) {
    words.clear();
    for (const std::size_t i : rows) words.insert(words.end(), at(from, i), at(from, i) + count);
  }

  std::size_t cols_;
  ResidueMatrix rows_;
  std::vector<Word> sources_;
  std::vector<Word> targets_;
};

std::size_t length_of(const Row<Word>& row) { return row[0].is_zero() ? 0 : row[0].degree() + 1; }

std::size_t length_of(const Rows<Word>& rows) {
  std::size_t length = 0;
  for (const Row<Word>& row : rows) length = std::max(length, length_of(row));
  return length;
}

ResidueMatrix by_powers(const Rows<Word>& rows) {
  ResidueMatrix A{rows.size(), rows.empty() ? 0 : rows[0][0].width, length_of(rows)};
  for (std::size_t i = 0; i < A.rows; ++i) {
    const std::vector<Word>& terms = rows[i][0].coefficients;
    for (std::size_t e = 0; e < length_of(rows[i]); ++e)
      std::copy_n(&terms[e * A.cols], std::min(A.cols, terms.size() - e * A.cols), A.row(e, i));
  }
  return A;
}

Rows<Word> by_rows(const ResidueMatrix& A) {
  Rows<Word> rows(A.rows, {{A.cols}});
  for (std::size_t i = 0; i < A.rows; ++i) {
    std::vector<Word>& terms = rows[i][0].coefficients;
    for (std::size_t e = 0; e < A.length; ++e) terms.insert(terms.end(), A.row(e, i), A.row(e, i) + A.cols);
    trim<Residues>(rows[i][0]);
  }
  return rows;
}

/// For 1 x 1 matrices that are not 0, where the divisor divides.
ResidueMatrix divided(const ResidueMatrix& a, const ResidueMatrix& divisor, const WordArrays& field) {
  ResidueMatrix quotient{1, 1, a.length - divisor.length + 1};
  std::vector<Word> remainder(divisor.length);
  _nmod_poly_divrem(quotient.words.data(), remainder.data(), a.words.data(), std::ssize(a.words), divisor.words.data(),
                    std::ssize(divisor.words), field.modulus());
  check_exactly(std::all_of(remainder.begin(), remainder.end() - 1, [](Word c) { return c == 0; }),
                "a minor of the kernel divides");
  return quotient;
}

class Approximator {
 public:
  Approximator(const Residues& field, Context& context) : field_(field.prime()), context_(context) {}

  /// After Zhou, Labahn and Storjohann. No approximants of an order below `least_order` are tried first.
  ShiftedBasis kernel(const ResidueMatrix& F, const Shifts& shifts, std::size_t least_order = 0) {
    if (F.length == 0) return identity_basis(shifts);
    if (has_independent_rows(F)) return {{0, F.rows, 0}, {}, {}};
    if (2 * F.cols > F.rows) {
      const Indices all = index_range(0, F.rows);
      const std::size_t half = F.cols / 2;
      const ShiftedBasis N = kernel(part_of(F, all, 0, half), shifts);
      return composed(kernel(times(N.rows, part_of(F, all, half, F.cols - half)), N.degrees), N);
    }
    // This order shows the whole kernel of a generic F.
    const std::size_t nullity = F.rows - F.cols;
    const std::size_t order = std::max(least_order, F.length + (F.cols * (F.length - 1) + nullity - 1) / nullity);
    const ShiftedBasis P = approximants(F, order, shifts);
    const ResidueMatrix residual = times(P.rows, F, order);
    const Indices open = nonzero_rows_of(residual);
    const ShiftedBasis rest = rows_of_basis(P, open);
    const bool is_slow = open.size() == F.rows && 2 * residual.length > F.length;
    const ShiftedBasis N = kernel(part_of(residual, open, 0, F.cols), rest.degrees, is_slow ? 2 * order : 0);
    return interleaved(rows_of_basis(P, complement(open, F.rows)), composed(N, rest));
  }

  /// Let N be the kernel of the left half of A. Below the unit rows that have no pivot of N, it makes A block
  /// triangular.
  ResidueMatrix determinant(const ResidueMatrix& A) {
    if (A.rows <= most_rows_to_expand) return expansion(A);
    const Indices all = index_range(0, A.rows);
    const std::size_t half = A.rows / 2;
    const ShiftedBasis N = kernel(part_of(A, all, 0, half), Shifts(A.rows));
    if (N.rows.rows > A.rows - half) return {1, 1, 0};
    const Indices others = complement(N.pivots, A.rows);
    ResidueMatrix both = times(smaller_determinant(part_of(A, others, 0, half)),
                               smaller_determinant(times(N.rows, part_of(A, all, half, A.rows - half))));
    if (both.length == 0) return both;
    const std::size_t swaps = std::accumulate(others.begin(), others.end(), std::size_t{0}) - half * (half - 1) / 2;
    if (swaps % 2 == 1) field_.scale(both.words.data(), field_.prime() - 1, both.words);
    return divided(both, smaller_determinant(columns_of(N.rows, N.pivots)), field_);
  }

 private:
  static constexpr std::size_t most_rows_to_expand = 4;

  /// The determinant, along the first row.
  ResidueMatrix expansion(const ResidueMatrix& A) {
    if (A.rows == 1 || A.length == 0) return part_of(A, {0}, 0, 1);
    const ResidueMatrix below = part_of(A, index_range(1, A.rows), 0, A.cols);
    ResidueMatrix cofactors{A.rows, 1, below.rows * A.length};
    for (std::size_t j = 0; j < A.cols; ++j) {
      const ResidueMatrix minor = expansion(columns_of(below, complement({j}, A.cols)));
      for (std::size_t e = 0; e < minor.length; ++e)
        *cofactors.row(e, j) = j % 2 == 0 ? minor.words[e] : nmod_neg(minor.words[e], field_.modulus());
    }
    cofactors.trim();
    return times(part_of(A, {0}, 0, A.cols), cofactors);
  }

  ResidueMatrix smaller_determinant(const ResidueMatrix& A) {
    const Residues field(field_.prime());
    Rows<Word> rows = by_rows(A);
    if (A.rows <= most_rows_to_expand ||
        patience_before_approximants(field, rows, Task::determinant) < Budgets::unbounded)
      return determinant(A);
    return by_powers({{determinant_of(field, std::move(rows), context_)}});
  }

  /// After Giorgi, Jeannerod and Villard: a basis for half the order, and one for what that leaves of F.
  ShiftedBasis approximants(const ResidueMatrix& F, std::size_t order, const Shifts& shifts) {
    constexpr std::size_t most_single_steps = 64;
    if (F.length == 0) return identity_basis(shifts);
    if (order <= most_single_steps) return step_by_step(F, order, shifts);
    const std::size_t half = order / 2;
    const ShiftedBasis P = approximants(F, half, shifts);
    return composed(approximants(times(P.rows, F, half, order), order - half, P.degrees), P);
  }

  /// Lower rows cancel the next coefficient of higher ones, so no pivot moves.
  ShiftedBasis step_by_step(const ResidueMatrix& F, std::size_t order, const Shifts& shifts) {
    ShiftedBasis P = identity_basis(shifts);
    LongRows basis(P.rows, order + 1);
    LongRows residual(F, order);
    Indices ascending = P.pivots;
    std::size_t length = 1;
    for (std::size_t power = 0; power < std::min(order, F.length + length - 1); ++power) {
      std::ranges::sort(ascending, {}, [&](std::size_t i) { return std::pair(P.degrees[i], i); });
      context_.spend(F.area() * F.cols / 4);
      const Dependence step = residual.dependence(power, ascending, field_);
      const bool grows = basis.has_power(length - 1, step.independent);
      residual.apply(step, power, std::min(order, F.length + length - 1), field_, context_);
      basis.apply(step, 0, length, field_, context_);
      if (grows) ++length;
      for (const std::size_t i : step.independent) ++P.degrees[i];
    }
    P.rows = basis.matrix(length);
    return P;
  }

  /// For an F that is not 0. `true` is proved, by the values at a point. A miss only costs time.
  bool has_independent_rows(const ResidueMatrix& F) const {
    if (F.rows == 1 || F.rows > F.cols) return F.rows == 1;
    constexpr Word point = 0x9E3779B97F4A7C15;
    std::vector<Word> powers(F.length, 1);
    for (std::size_t e = 1; e < F.length; ++e)
      powers[e] = nmod_mul(powers[e - 1], point % field_.prime(), field_.modulus());
    std::vector<Word> values(F.area());
    field_.add_product(values.data(), powers.data(), F.words.data(), {1, F.length, F.area()});
    return dependence_of(values.data(), F.cols, F.cols, index_range(0, F.rows), field_).dependent.empty();
  }

  ShiftedBasis composed(const ShiftedBasis& second, const ShiftedBasis& first) {
    return {times(second.rows, first.rows), second.degrees, values_at(first.pivots, second.pivots)};
  }

  ResidueMatrix times(const ResidueMatrix& A, const ResidueMatrix& B, std::size_t from = 0, std::size_t to = SIZE_MAX) {
    const double work = work_of_product({A.rows, A.cols, B.cols}, A.length, std::min(B.length, to), field_);
    context_.spend(static_cast<std::uint64_t>(work));
    return product(A, B, field_, from, to);
  }

  WordArrays field_;
  Context& context_;
};

}  // namespace

Rows<Word> kernel_by_approximants(const Residues& field, const Rows<Word>& F, Context& context) {
  return by_rows(Approximator(field, context).kernel(by_powers(F), Shifts(F.size())).rows);
}

Rows<Word> relations_by_approximants(const Residues& field, const Rows<Word>& both, std::size_t rows_of_A,
                                     Context& context) {
  const ResidueMatrix F = by_powers(both);
  // This is past the degree of a solution, so Y comes out constant if it can be.
  Shifts shifts(F.rows, (std::min(rows_of_A, F.cols) + 1) * F.length);
  std::fill_n(shifts.begin(), rows_of_A, 0);
  const ResidueMatrix K = Approximator(field, context).kernel(F, shifts).rows;
  Rows<Word> relations = by_rows(columns_of(K, index_range(rows_of_A, F.rows)));
  for (std::size_t i = 0; Row<Word> & X : by_rows(columns_of(K, index_range(0, rows_of_A))))
    relations[i++].push_back(std::move(X[0]));
  return relations;
}

Block<Word> determinant_by_approximants(const Residues& field, const Rows<Word>& A, Context& context) {
  if (A.empty()) return {1, {1}};
  return {1, Approximator(field, context).determinant(by_powers(A)).words};
}

Budgets::Work patience_before_approximants(const Residues& field, const Rows<Word>& F, Task task) {
  // Where the two methods are level on generic input, by measurement.
  constexpr double level_with_vectors = 5000;
  constexpr double level_without = 7000;
  constexpr std::size_t most_rows_that_matter = 10;
  constexpr double share_of_the_reduction = 1.0 / 16;
  const std::size_t length = length_of(F);
  if (length < 2) return Budgets::unbounded;
  const std::size_t rank = std::min(F.size(), F[0][0].width);
  double mean = 0;
  for (const Row<Word>& row : F) mean += static_cast<double>(length_of(row)) / static_cast<double>(F.size());
  // The reduction pays for the mean length twice, and approximants for the greatest once.
  const double size = static_cast<double>(rank) * (mean * mean / static_cast<double>(length) - 1);
  const auto rows = static_cast<double>(std::min(F.size(), most_rows_that_matter));
  const WordArrays words(field.prime());
  double advantage = words.is_half_word() ? rows * rows * size / level_with_vectors : rows * size / level_without;
  // A determinant takes many kernels.
  if (task == Task::determinant) advantage /= words.is_half_word() ? rows : rows / 2;
  if (advantage < 1) return Budgets::unbounded;
  // On sparse or structured input the reduction may end far sooner, and so it always gets a try.
  const double forecast = std::log2(length) * work_of_product({F.size(), rank, rank}, length, length, words);
  return static_cast<Budgets::Work>(share_of_the_reduction * forecast);
}

}  // namespace polymat::dense
