#include "modular/integer_lattice.hpp"

#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>

#include <algorithm>

namespace polymat {
namespace {

using IntegerRows = std::vector<std::vector<Integer>>;

template <class Change>
IntegerRows changed(IntegerRows rows, const Change& change) {
  if (rows.empty()) return rows;
  fmpz_mat_t A;
  fmpz_mat_init(A, std::ssize(rows), std::ssize(rows.front()));
  const auto exchange = [&] {
    for (slong i = 0; i < A->r; ++i) {
      for (slong j = 0; j < A->c; ++j)
        fmpz_swap(fmpz_mat_entry(A, i, j), rows[static_cast<std::size_t>(i)][static_cast<std::size_t>(j)].get());
    }
  };
  exchange();
  change(A);
  exchange();
  fmpz_mat_clear(A);
  return rows;
}

IntegerRows as_integers(const std::vector<IntegerLattice::Vector>& vectors) {
  IntegerRows rows;
  for (const IntegerLattice::Vector& v : vectors) rows.emplace_back(v.begin(), v.end());
  return rows;
}

void to_hermite_form(fmpz_mat_t A) {
  fmpz_mat_t given;
  fmpz_mat_init_set(given, A);
  fmpz_mat_hnf_classical(A, given);
  fmpz_mat_clear(given);
}

/// With a heavy first column, just one row keeps an entry there, and the others shorten it.
void to_short_coset(fmpz_mat_t A) {
  constexpr ulong margin = 32;
  fmpz_mul_2exp(fmpz_mat_entry(A, 0, 0), fmpz_mat_entry(A, 0, 0),
                margin + static_cast<ulong>(A->c + std::abs(fmpz_mat_max_bits(A))));
  fmpz_lll_t options;
  fmpz_lll_context_init_default(options);
  fmpz_lll(A, nullptr, options);
}

}  // namespace

IntegerLattice::IntegerLattice(const Rows& generators, std::size_t zeros, std::size_t dimension)
    : dimension_(dimension) {
  const auto is_zero = [](const Integer& n) { return fmpz_is_zero(n.get()) != 0; };
  for (const std::vector<Integer>& row : changed(generators, to_hermite_form)) {
    const auto first = row.begin() + static_cast<std::ptrdiff_t>(zeros);
    if (std::all_of(row.begin(), first, is_zero) && !std::all_of(first, row.end(), is_zero))
      basis_.emplace_back(first, row.end());
  }
}

IntegerLattice::IntegerLattice(std::size_t dimension, const std::vector<Vector>& generators)
    : IntegerLattice(as_integers(generators), 0, dimension) {}

IntegerLattice IntegerLattice::of_relations(const std::vector<Vector>& rows) {
  const std::size_t length = rows.front().size();
  Rows marked = as_integers(rows);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    marked[i].resize(length + rows.size());
    marked[i][length + i] = Integer(1);
  }
  return {marked, length, rows.size()};
}

// The Hermite form is unique.
bool IntegerLattice::operator==(const IntegerLattice& other) const {
  const auto are_equal = [](const Integer& a, const Integer& b) { return fmpz_equal(a.get(), b.get()) != 0; };
  return std::ranges::equal(basis_, other.basis_,
                            [&](const auto& a, const auto& b) { return std::ranges::equal(a, b, are_equal); });
}

// Zassenhaus: the combinations of the rows (u, u) and (v, 0) that start with 0 end in a common vector.
void IntegerLattice::intersect(const IntegerLattice& other) {
  Rows both;
  for (const std::vector<Integer>& u : basis_) {
    std::vector<Integer>& twice = both.emplace_back(u);
    twice.insert(twice.end(), u.begin(), u.end());
  }
  for (const std::vector<Integer>& v : other.basis_) both.emplace_back(v).resize(2 * dimension_);
  *this = {both, dimension_, dimension_};
}

bool IntegerLattice::has_coset() const { return rank() > 0 && fmpz_is_one(basis_.front().front().get()) != 0; }

std::vector<IntegerLattice::Vector> IntegerLattice::short_basis() const {
  std::vector<Vector> vectors;
  for (const std::vector<Integer>& row : changed(basis_, to_short_coset)) {
    const long sign = fmpz_sgn(row.front().get());
    Vector v{sign * sign};
    for (std::size_t j = 1; j < dimension_; ++j) {
      const long entry = fmpz_fits_si(row[j].get()) != 0 ? std::clamp(fmpz_get_si(row[j].get()), -huge, huge) : huge;
      v.push_back(sign < 0 ? -entry : entry);
    }
    vectors.insert(sign == 0 ? vectors.end() : vectors.begin(), v);
  }
  return vectors;
}

}  // namespace polymat
