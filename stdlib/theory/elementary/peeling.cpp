#include "theory/elementary/peeling.hpp"

#include <algorithm>

#include "matrix/laurent.hpp"
#include "matrix/simplify.hpp"
#include "ring/divisibility.hpp"
#include "ring/fused.hpp"

namespace polymat {
namespace {

/// The leading term of a row: of the highest degree, and then leftmost.
struct Top {
  std::size_t column;
  Polynomial term;

  static Top of(const Polynomials& row) {
    const auto entry = std::ranges::max_element(row, {}, [](const Polynomial& p) { return p.degree(); });
    return {static_cast<std::size_t>(entry - row.begin()), leading_term(homogeneous_part(*entry, entry->degree()))};
  }
};

void add_multiple(Polynomials& row, const Polynomial& q, const Polynomials& other, Context& context) {
  for (std::size_t j = 0; j < row.size(); ++j) {
    context.spend(100 + row[j].term_count() + product_work(q, other[j]));
    row[j] = plus_product(row[j], q, other[j]);
  }
}

/// I + v * w, and the weight that it leaves of a matrix.
struct Peel {
  Polynomials v;
  Polynomials w;
  std::size_t spare;
  double weight_left;
};

/// If A = (I - v * w) * B for a lighter B, the rows of A begin like multiples of one row, w * A = w * B. So w is what
/// cancels their leading terms, and v follows by division.
class Peeler {
 public:
  Peeler(const Matrix& A, Context& context) : A_(A), context_(context) {
    for (std::size_t i = 0; i < A.rows(); ++i) tops_.push_back(Top::of(A.row(i)));
  }

  std::optional<Peel> best() {
    std::optional<Peel> best;
    for (std::size_t i = 0; i < A_.rows(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (tops_[i].column != tops_[j].column) continue;
        const auto peel = through(i, j);
        if (peel && peel->weight_left < (best ? best->weight_left : weight(A_.entries()))) best = peel;
      }
    }
    return best;
  }

 private:
  /// value = w * A.
  struct Combination {
    Polynomials w;
    Polynomials value;
  };

  void add_row(Combination& sum, std::size_t k, const Polynomial& q) {
    sum.w[k] = sum.w[k] + q;
    add_multiple(sum.value, q, A_.row(k), context_);
  }

  bool cancel_top(Combination& sum) {
    const Top top = Top::of(sum.value);
    for (std::size_t k = 0; k < A_.rows(); ++k) {
      const auto ratio = tops_[k].column == top.column ? exact_quotient(top.term, tops_[k].term) : std::nullopt;
      if (!ratio) continue;
      add_row(sum, k, -*ratio);
      return true;
    }
    return false;
  }

  std::optional<Peel> through(std::size_t i, std::size_t j) {
    const Polynomials zeros(A_.rows(), Polynomial(A_.ring()));
    const Polynomial common = lcm(tops_[i].term, tops_[j].term);
    Combination sum{zeros, zeros};
    add_row(sum, i, common / tops_[i].term);
    add_row(sum, j, -common / tops_[j].term);
    while (cancel_top(sum)) {
    }
    // A constant there is the work of single steps.
    if (sum.w[i].is_constant() || sum.w[j].is_constant()) return std::nullopt;
    const Polynomial shared = gcd(sum.w[i], sum.w[j]);
    const std::size_t column = tops_[i].column;
    if (sum.value[column].is_zero()) return std::nullopt;
    const Polynomial size = quotient_of(A_(i, column), sum.w[j] / shared * sum.value[column]);
    Polynomials v = zeros;
    v[i] = -size * (sum.w[j] / shared);
    v[j] = size * (sum.w[i] / shared);
    double weight_left = 0;
    for (std::size_t k = 0; k < A_.rows(); ++k) {
      Polynomials row = A_.row(k);
      add_multiple(row, v[k], sum.value, context_);
      weight_left += weight(row);
    }
    return Peel{v, sum.w, complement({j, i}, A_.rows()).front(), weight_left};
  }

  const Matrix& A_;
  std::vector<Top> tops_;
  Context& context_;
};

bool peel_best(Transformed& A, Context& context) {
  const auto on_rows = Peeler(A.matrix(), context).best();
  const auto on_columns = Peeler(A.matrix().transposed(), context).best();
  const auto apply = [&](const Peel& peel) {
    apply_transvection(A, peel.v, peel.w, peel.spare, context);
    return true;
  };
  if (on_columns && (!on_rows || on_columns->weight_left < on_rows->weight_left))
    return A.on_columns([&] { return apply(*on_columns); });
  return on_rows && apply(*on_rows);
}

}  // namespace

// A commutator through the spare row, and then what v or w has in that place.
void apply_transvection(Transformed& A, const Polynomials& v, const Polynomials& w, std::size_t spare,
                        Context& context) {
  const Indices others = complement({spare}, v.size());
  const Polynomial one(A.matrix().ring(), 1);
  const auto into_spare = [&](const Polynomial& times) {
    for (const std::size_t j : others) A.apply(AddMultiple{spare, j, times * w[j]}, context);
  };
  const auto out_of_spare = [&](const Polynomial& times) {
    for (const std::size_t i : others) A.apply(AddMultiple{i, spare, times * v[i]}, context);
  };
  if (!w[spare].is_zero()) out_of_spare(w[spare]);
  into_spare(v[spare] - one);
  out_of_spare(-one);
  into_spare(one);
  out_of_spare(one);
}

bool peel_transvection(Transformed& A, Context& context) {
  return lighten_by_degrees(
      A, [&](Transformed& M) { return peel_best(M, context); }, context);
}

}  // namespace polymat
