#include "laurent/park.hpp"

#include <algorithm>
#include <numeric>

#include "base/errors.hpp"
#include "module/primeness.hpp"
#include "quillen_suslin/completion.hpp"

namespace polymat::laurent {
namespace {

using Vector = std::vector<long>;

/// Exponents e become e' with e'[pivot] = weights . e, and e'[z] = e[z] + shears[z] * e'[pivot] for the other z.
struct Change {
  std::size_t pivot;
  /// That of the pivot is 1 or -1.
  Vector weights;
  Vector shears;

  long weight(const Vector& e) const { return std::inner_product(e.begin(), e.end(), weights.begin(), 0L); }

  Vector forward(Vector e) const {
    const long total = weight(e);
    for (std::size_t z = 0; z < e.size(); ++z) e[z] = z == pivot ? total : e[z] + shears[z] * total;
    return e;
  }

  Vector backward(Vector e) const {
    const long total = std::exchange(e[pivot], 0);
    for (std::size_t z = 0; z < e.size(); ++z) e[z] -= shears[z] * total;
    e[pivot] = (total - weight(e)) * weights[pivot];
    return e;
  }
};

std::vector<Vector> support(const Polynomial& p) {
  std::vector<Vector> all;
  for (const Exponents& monomial : p.monomials()) all.emplace_back(monomial.begin(), monomial.end());
  return all;
}

/// Each entry with its exponents mapped, and divided by the monomial that leaves the lowest ones 0. If
/// `offsets` is given, entry j is first multiplied by the monomial offsets[j].
template <class Map>
Polynomials mapped(const Polynomials& entries, const std::vector<Vector>& offsets, const Map& map, Vector& lowest) {
  std::vector<std::vector<Vector>> images;
  lowest.assign(entries.front().ring().variable_count(), std::numeric_limits<int>::max());
  for (std::size_t j = 0; j < entries.size(); ++j) {
    for (Vector& e : images.emplace_back(support(entries[j]))) {
      if (!offsets.empty()) std::transform(e.begin(), e.end(), offsets[j].begin(), e.begin(), std::plus<>());
      e = map(e);
      std::transform(e.begin(), e.end(), lowest.begin(), lowest.begin(), [](long a, long b) { return std::min(a, b); });
    }
  }
  Polynomials result;
  for (std::size_t j = 0; j < entries.size(); ++j) {
    Polynomials terms;
    for (auto [monomial, coefficient] : entries[j].terms()) {
      std::transform(images[j][terms.size()].begin(), images[j][terms.size()].end(), lowest.begin(), monomial.begin(),
                     std::minus<>());
      terms.push_back(coefficient * Polynomial::monomial(coefficient.ring(), monomial));
    }
    result.push_back(sum(entries[j].ring(), terms));
  }
  return result;
}

/// The row after the change, with each entry divided by the monomial in `removed`.
Matrix changed(const Matrix& row, const Change& change, std::vector<Vector>& removed) {
  Polynomials entries;
  removed.assign(row.cols(), {});
  for (std::size_t j = 0; j < row.cols(); ++j) {
    entries.push_back(mapped(
                          {row(0, j)}, {}, [&](const Vector& e) { return change.forward(e); }, removed[j])
                          .front());
  }
  return Matrix::from_row(row.ring(), entries);
}

/// With the least shears after which every other term of p is a multiple of every variable times its lightest term.
std::optional<Change> sheared_for(const Polynomial& p, Change change, const Indices& variables) {
  std::vector<Vector> terms = support(p);
  std::sort(terms.begin(), terms.end(),
            [&](const Vector& a, const Vector& b) { return change.weight(a) < change.weight(b); });
  for (std::size_t k = 1; k < terms.size(); ++k) {
    const long step = change.weight(terms[k]) - change.weight(terms[0]);
    if (step == 0) return std::nullopt;
    for (const std::size_t z : variables) {
      while (z != change.pivot && terms[k][z] - terms[0][z] + change.shears[z] * step < 1) ++change.shears[z];
    }
  }
  return change;
}

/// Small random changes, and last one whose weights are the powers of a base past the degree, which always serves.
std::vector<Change> candidate_changes(const Matrix& row, Context& context) {
  constexpr std::size_t attempts = 60;
  const Indices variables = row.variables();
  const Vector zeros(row.ring().variable_count());
  std::vector<Change> all;
  for (std::size_t attempt = 0; attempt <= attempts; ++attempt) {
    Change change{variables[attempt % variables.size()], zeros, zeros};
    long power = 1;
    for (const std::size_t z : variables) {
      if (z == change.pivot) continue;
      change.weights[z] = attempt == attempts ? power *= row.degree() + 1 : static_cast<long>(context.random(5)) - 2;
    }
    change.weights[change.pivot] = context.random(2) == 0 ? 1 : -1;
    all.push_back(change);
    for (const Polynomial& entry : row.entries()) {
      if (const auto sheared = sheared_for(entry, change, variables)) all.push_back(*sheared);
    }
  }
  return all;
}

}  // namespace

Matrix complete_row_by_change_of_variables(const Matrix& row, Context& context) {
  std::vector<Vector> removed;
  std::vector<std::pair<long, Change>> changes;
  for (const Change& change : candidate_changes(row, context)) {
    const Matrix image = changed(row, change, removed);
    long size = 0;
    for (const Polynomial& entry : image.entries()) size += entry.degree();
    changes.emplace_back(size, change);
  }
  std::stable_sort(changes.begin(), changes.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  for (const auto& entry : changes) {
    const Change& change = entry.second;
    const Matrix image = changed(row, change, removed);
    if (!is_zero_left_prime(image, context)) continue;
    Matrix rows = complete_zlp(image, context).matrix.select_rows(index_range(1, row.cols()));
    Vector ignored;
    for (std::size_t i = 0; i < rows.rows(); ++i)
      rows.set_row(i, mapped(
                          rows.row(i), removed, [&](const Vector& e) { return change.backward(e); }, ignored));
    return rows;
  }
  throw CheckFailed("the Laurent row is unimodular");
}

}  // namespace polymat::laurent
