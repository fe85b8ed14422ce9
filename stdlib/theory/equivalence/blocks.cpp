#include "theory/equivalence/blocks.hpp"

#include <algorithm>

#include "algebra/linear.hpp"
#include "base/errors.hpp"
#include "matrix/simplify.hpp"
#include "ring/coefficients.hpp"
#include "theory/equivalence/core.hpp"
#include "theory/equivalence/padding.hpp"
#include "theory/equivalence/serre.hpp"
#include "theory/equivalence/splitting.hpp"
#include "theory/equivalence/whole_blocks.hpp"
#include "theory/homology/homomorphisms.hpp"
#include "theory/homology/idempotents.hpp"

namespace polymat {
namespace {

/// Rows and columns that are 0 outside each other.
struct Piece {
  Indices rows;
  Indices cols;

  void join(const Piece& other) {
    rows.insert(rows.end(), other.rows.begin(), other.rows.end());
    cols.insert(cols.end(), other.cols.begin(), other.cols.end());
  }
};

/// The finest that its zeros show.
std::vector<Piece> pieces_of(const Matrix& A, Piece whole) {
  std::vector<Piece> pieces;
  const auto take = [](Indices& from, Indices& to, const auto& belongs) {
    const auto rest = std::stable_partition(from.begin(), from.end(), belongs);
    const bool has_any = rest != from.begin();
    to.insert(to.end(), from.begin(), rest);
    from.erase(from.begin(), rest);
    return has_any;
  };
  while (!whole.rows.empty()) {
    Piece& piece = pieces.emplace_back(Piece{{whole.rows.front()}, {}});
    whole.rows.erase(whole.rows.begin());
    const auto meets_rows = [&](std::size_t j) {
      return std::ranges::any_of(piece.rows, [&](std::size_t i) { return !A(i, j).is_zero(); });
    };
    const auto meets_cols = [&](std::size_t i) {
      return std::ranges::any_of(piece.cols, [&](std::size_t j) { return !A(i, j).is_zero(); });
    };
    while (take(whole.cols, piece.cols, meets_rows) && take(whole.rows, piece.rows, meets_cols)) {
    }
    std::ranges::sort(piece.rows);
    std::ranges::sort(piece.cols);
  }
  for (const std::size_t j : whole.cols) pieces.push_back({{}, {j}});
  return pieces;
}

class BlockSearch {
 public:
  BlockSearch(const Matrix& F, Context& context) : work_(F), context_(context) {
    split({index_range(0, F.rows()), index_range(0, F.cols())});
    for (std::size_t k = 0; k < blocks_.size() && !units_.rows.empty();) k += split_with_units(k) ? 0 : 1;
  }

  Padding padding() const { return {!units_.rows.empty(), !zeros_.rows.empty(), !zeros_.cols.empty()}; }

  BlockForm result() {
    std::ranges::stable_sort(blocks_, {},
                             [](const Piece& piece) { return std::pair(piece.rows.size(), piece.cols.size()); });
    Piece all = units_;
    std::vector<Matrix> blocks;
    for (const Piece& piece : blocks_) {
      for (const std::size_t i : piece.rows)
        work_.apply(ScaleRow{i, one() / row_content(ring(), work_.matrix().row(i))}, context_);
      all.join(piece);
      blocks.push_back(matrix_of(piece));
    }
    all.join(zeros_);
    const Decomposition permuted{Matrix::identity(ring(), all.rows.size()).select_columns(all.rows), matrix_of(all),
                                 Matrix::identity(ring(), all.cols.size()).select_rows(all.cols)};
    return {{{Verdict::yes, because::Blocks{}}, pull_back(work_, 0, permuted, context_)}, units_.rows.size(), blocks};
  }

 private:
  const Ring& ring() const { return work_.matrix().ring(); }
  Polynomial one() const { return Polynomial(ring(), 1); }
  Matrix matrix_of(const Piece& piece) const { return work_.matrix().submatrix(piece.rows, piece.cols); }

  void split(const Piece& whole) {
    for (const Piece& piece : pieces_of(work_.matrix(), whole)) {
      const Matrix A = matrix_of(piece);
      if (A.entries().empty()) {
        zeros_.join(piece);
      } else if (A.entries().size() == 1 && A(0, 0).is_unit()) {
        work_.apply(ScaleRow{piece.rows.front(), one() / A(0, 0)}, context_);
        units_.join(piece);
      } else if (A.entries().size() > 1 && has_split(piece)) {
        split(piece);
      } else {
        blocks_.push_back(piece);
      }
    }
  }

  /// A symmetry of the equations as they were written gives the plainest blocks, and a unit pivot would hide it.
  bool has_split(const Piece& piece) {
    const Matrix given = matrix_of(piece);
    if (apply_idempotent(piece, quietly([&] { return plain_idempotent(given, context_); }))) return true;
    simplify(piece);
    if (pieces_of(work_.matrix(), piece).size() > 1) return true;
    const Matrix A = matrix_of(piece);
    if (A != given && apply_idempotent(piece, quietly([&] { return plain_idempotent(A, context_); }))) return true;
    return !is_whole(A, {}) &&
           apply_idempotent(piece, quietly([&] { return find_idempotent(A, Between::matrices, context_); }));
  }

  template <class Work>
  std::invoke_result_t<Work> quietly(const Work& work) {
    return context_.quietly(work);
  }

  bool is_whole(const Matrix& A, Padding with) {
    return quietly([&] { return why_block_is_whole(A, with, context_); }).by != because::Whole::unproved;
  }

  void simplify(const Piece& piece) {
    quietly([&] {
      const auto [found, units] = largest_reduction(matrix_of(piece), context_);
      change_bases(work_, piece.rows, piece.cols, with_inverse(found.U, context_).inverted(),
                   with_inverse(found.V, context_), context_);
      Transformed part(found.D);
      split_off_zero_rows(part, units, context_);
      part.on_columns([&, done = units] { return split_off_zero_rows(part, done, context_); });
      adopt(work_, piece.rows, piece.cols, part, context_);
    });
    if (pieces_of(work_.matrix(), piece).size() > 1)
      context_.step("Unit pivots and simpler rows and columns give:", matrix_of(piece));
  }

  bool apply_idempotent(const Piece& piece, const std::optional<Matrix>& e) {
    if (!e) return false;
    const std::pair<Matrix, Matrix> parts = parts_of(*e, piece.rows.size(), piece.rows.size());
    const auto find = [&] {
      return std::pair(basis_for_idempotent(parts.first, context_), basis_for_idempotent(parts.second, context_));
    };
    const auto bases = quietly([&] { return context_.within_budget(context_.budgets.low_degree_maps, find); });
    if (!bases) return false;
    context_.step("For this part A:", matrix_of(piece));
    context_.step("A*Q = P*A holds with the idempotent P =", parts.first);
    context_.step("and Q =", parts.second);
    change_bases(work_, piece.rows, piece.cols, bases->first, bases->second, context_);
    context_.step("In bases of their images and kernels, A is:", matrix_of(piece));
    check_exactly(pieces_of(work_.matrix(), piece).size() > 1, "the idempotent splits the matrix");
    return true;
  }

  /// The two summands of the cokernel, side by side.
  std::optional<Matrix> summands_of(const Matrix& A) {
    const auto e = is_whole(A, padding()) ? std::nullopt : find_idempotent(A, Between::cokernels, context_);
    if (!e) return std::nullopt;
    const Matrix first = small_presentation(stack(A, *e), context_);
    const Matrix second = small_presentation(stack(A, Matrix::identity(ring(), A.cols()) - *e), context_);
    return first.is_zero() || second.is_zero() ? std::nullopt : std::optional(block_diagonal(first, second));
  }

  /// diag(1, p * q) is equivalent to diag(p, q) if p and q have no common zero.
  bool split_with_units(std::size_t k) {
    Piece all = units_;
    all.join(blocks_[k]);
    all.join(zeros_);
    const Matrix A = matrix_of(all);
    const auto attempt = [&]() -> std::optional<Decomposition> {
      const auto summands = summands_of(matrix_of(blocks_[k]));
      if (!summands || rank(*summands, context_) > rank(A, context_)) return std::nullopt;
      const Matrix B =
          block_diagonal(Matrix::identity(ring(), rank(A, context_) - rank(*summands, context_)), *summands);
      if (B.rows() > A.rows() || B.cols() > A.cols()) return std::nullopt;
      return through_cokernels(block_diagonal(B, Matrix(ring(), A.rows() - B.rows(), A.cols() - B.cols())), A,
                               context_);
    };
    const auto found =
        quietly([&] { return context_.within_budget(context_.budgets.pair_search, attempt); }).value_or(std::nullopt);
    if (!found) return false;
    change_bases(work_, all.rows, all.cols, with_inverse(found->U, context_),
                 with_inverse(found->V, context_).inverted(), context_);
    context_.step("The cokernel of a block splits, and with the help of the units so does the matrix:", matrix_of(all));
    blocks_.erase(blocks_.begin() + static_cast<std::ptrdiff_t>(k));
    units_ = zeros_ = {};
    split(all);
    return true;
  }

  Transformed work_;
  Context& context_;
  Piece units_;
  Piece zeros_;
  std::vector<Piece> blocks_;
};

}  // namespace

BlockForm block_form(const Matrix& F, Context& context) {
  Padding padding;
  BlockForm form = context.unassuming([&] {
    BlockSearch search(F, context);
    padding = search.padding();
    return search.result();
  });
  form.equivalence.decomposition = verified(F, form.equivalence.decomposition.value(), context);
  for (const Matrix& B : form.blocks) {
    const auto prove = [&] { return context.as_claim([&] { return why_block_is_whole(B, padding, context); }); };
    form.equivalence.finding.reason.get<because::Blocks>().blocks.push_back(context.quietly(prove));
  }
  return form;
}

}  // namespace polymat
