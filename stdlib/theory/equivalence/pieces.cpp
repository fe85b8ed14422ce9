#include "theory/equivalence/pieces.hpp"

#include <algorithm>

namespace polymat {
namespace {

class PieceMatching {
 public:
  PieceMatching(const Matrix& A, const Matrix& B, Between between, FindCorrespondence find, Context& context)
      : A_(A),
        B_(B),
        between_(between),
        find_(find),
        context_(context),
        left_of_A_(telling_pieces(A)),
        left_of_B_(telling_pieces(B)),
        whole_{Matrix(A.ring(), places_of(MatrixPiece::all_of(A)).size(), places_of(MatrixPiece::all_of(B)).size()),
               Matrix(A.ring(), B.cols(), A.cols())} {}

  // Pieces that do not match can take long to say so. So all pairs get a short turn before any gets a long one.
  std::optional<Correspondence> run() {
    pair_off([&](const MatrixPiece& a, const MatrixPiece& b) { return if_equal(a, b); });
    for (const Budgets::Work work : {context_.budgets.brief, context_.budgets.search}) {
      if (left_of_A_.size() + left_of_B_.size() > 2)
        pair_off([&](const MatrixPiece& a, const MatrixPiece& b) { return within(work, a, b); });
    }
    if (left_of_A_.empty() && left_of_B_.empty()) return whole_;
    // Units and zeros can make blocks equivalent that are not so alone.
    const bool is_matched = match_sums(joined(left_of_A_), joined(left_of_B_)) ||
                            (between_ == Between::matrices && match_sums_with_padding());
    return is_matched ? std::optional(whole_) : std::nullopt;
  }

 private:
  static std::size_t size_of(const MatrixPiece& piece) { return piece.rows.size() + piece.cols.size(); }

  static MatrixPiece joined(const std::vector<MatrixPiece>& pieces) {
    MatrixPiece all;
    for (const MatrixPiece& piece : pieces) all.join(piece);
    return all;
  }

  bool match_sums(const MatrixPiece& a, const MatrixPiece& b) {
    if (size_of(a) + size_of(b) == A_.rows() + A_.cols() + B_.rows() + B_.cols()) return false;
    const auto found = find_(a.in(A_), b.in(B_), context_);
    if (found) insert(a, b, *found);
    return found.has_value();
  }

  bool match_sums_with_padding() {
    const auto with_padding = [](const Matrix& M, const std::vector<MatrixPiece>& left) {
      const auto is_padding = [&](const MatrixPiece& piece) { return piece.is_zero() || piece.is_unit_in(M); };
      std::vector<MatrixPiece> all = pieces_of(M);
      std::erase_if(all, std::not_fn(is_padding));
      std::ranges::remove_copy_if(left, std::back_inserter(all), is_padding);
      return joined(all);
    };
    const MatrixPiece a = with_padding(A_, left_of_A_);
    return size_of(a) > size_of(joined(left_of_A_)) && match_sums(a, with_padding(B_, left_of_B_));
  }

  /// Units and zero rows add nothing to a cokernel.
  std::vector<MatrixPiece> telling_pieces(const Matrix& M) const {
    std::vector<MatrixPiece> pieces = pieces_of(M);
    if (between_ == Between::cokernels)
      std::erase_if(pieces, [&](const MatrixPiece& piece) { return piece.cols.empty() || piece.is_unit_in(M); });
    return pieces;
  }

  /// Those of the piece in Correspondence::forth.
  const Indices& places_of(const MatrixPiece& piece) const {
    return between_ == Between::matrices ? piece.rows : piece.cols;
  }

  std::optional<Correspondence> if_equal(const MatrixPiece& a, const MatrixPiece& b) {
    context_.spend(a.rows.size() * a.cols.size());
    if (a.in(A_) != b.in(B_)) return std::nullopt;
    return Correspondence{Matrix::identity(A_.ring(), places_of(a).size()), Matrix::identity(A_.ring(), a.cols.size())};
  }

  std::optional<Correspondence> within(Budgets::Work work, const MatrixPiece& a, const MatrixPiece& b) {
    const std::pair both(a.in(A_), b.in(B_));
    if (std::ranges::find(hopeless_, both) != hopeless_.end()) return std::nullopt;
    const auto found = context_.within_budget(work, [&] { return find_(both.first, both.second, context_); });
    if (found && !*found) hopeless_.push_back(both);
    return found.value_or(std::nullopt);
  }

  void pair_off(const std::function<std::optional<Correspondence>(const MatrixPiece&, const MatrixPiece&)>& match) {
    std::erase_if(left_of_A_, [&](const MatrixPiece& a) {
      for (auto b = left_of_B_.begin(); b != left_of_B_.end(); ++b) {
        const auto found = match(a, *b);
        if (!found) continue;
        insert(a, *b, *found);
        left_of_B_.erase(b);
        return true;
      }
      return false;
    });
  }

  void insert(const MatrixPiece& a, const MatrixPiece& b, const Correspondence& match) {
    const auto copy = [](const Matrix& part, Matrix& into, const Indices& rows, const Indices& cols) {
      for (std::size_t i = 0; i < rows.size(); ++i) {
        for (std::size_t j = 0; j < cols.size(); ++j) into(rows[i], cols[j]) = part(i, j);
      }
    };
    copy(match.forth, whole_.forth, places_of(a), places_of(b));
    copy(match.back, whole_.back, b.cols, a.cols);
  }

  const Matrix& A_;
  const Matrix& B_;
  Between between_;
  FindCorrespondence find_;
  Context& context_;
  std::vector<MatrixPiece> left_of_A_;
  std::vector<MatrixPiece> left_of_B_;
  std::vector<std::pair<Matrix, Matrix>> hopeless_;
  Correspondence whole_;
};

}  // namespace

bool MatrixPiece::is_unit_in(const Matrix& A) const {
  return rows.size() == 1 && cols.size() == 1 && A(rows.front(), cols.front()).is_unit();
}

void MatrixPiece::join(const MatrixPiece& other) {
  rows.insert(rows.end(), other.rows.begin(), other.rows.end());
  cols.insert(cols.end(), other.cols.begin(), other.cols.end());
}

std::vector<MatrixPiece> pieces_of(const Matrix& A, MatrixPiece whole) {
  std::vector<MatrixPiece> pieces;
  const auto take = [](Indices& from, Indices& to, const auto& belongs) {
    const auto rest = std::stable_partition(from.begin(), from.end(), belongs);
    const bool has_any = rest != from.begin();
    to.insert(to.end(), from.begin(), rest);
    from.erase(from.begin(), rest);
    return has_any;
  };
  while (!whole.rows.empty()) {
    MatrixPiece& piece = pieces.emplace_back(MatrixPiece{{whole.rows.front()}, {}});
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

std::optional<Correspondence> match_by_pieces(const Matrix& A, const Matrix& B, Between between,
                                              FindCorrespondence find, Context& context) {
  const auto match = [&] { return PieceMatching(A, B, between, find, context).run(); };
  return context.quietly([&] { return context.unassuming(match); });
}

// Often one matrix is the form of the other. Such a match needs only a glance.
std::optional<MatchingForms> match_in_form(const Matrix& A, const Matrix& B, FindForm form, Between between,
                                           FindCorrespondence find, Context& context) {
  const auto as_it_is = [](const Matrix& F) {
    return Decomposition{Matrix::identity(F.ring(), F.rows()), F, Matrix::identity(F.ring(), F.cols())};
  };
  const auto matched = [&](const Decomposition& of_A, const Decomposition& of_B, Budgets::Work work) {
    const auto match = [&] { return match_by_pieces(of_A.D, of_B.D, between, find, context); };
    const auto middle = context.within_budget(work, match).value_or(std::nullopt);
    return middle ? std::optional(MatchingForms{of_A, of_B, *middle}) : std::nullopt;
  };
  const Decomposition of_A = form(A, context);
  if (auto found = matched(of_A, as_it_is(B), context.budgets.glance)) return found;
  const Decomposition of_B = form(B, context);
  if (auto found = matched(as_it_is(A), of_B, context.budgets.glance)) return found;
  return matched(of_A, of_B, context.budgets.search);
}

}  // namespace polymat
