#include "modular/residue_matrix.hpp"

#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace polymat {
namespace {

using Word = WordArrays::Word;
using Half = WordArrays::Half;
using Halves = std::vector<Half>;

/// Each is 1 modulo the longest transform, and above 2^29. Together they hold any sum of products that fits in memory.
constexpr std::array<Word, 6> transform_primes{998244353, 897581057, 880803841, 754974721, 645922817, 595591169};
constexpr std::size_t longest_transform = std::size_t{1} << 23U;

/// Takes polynomials modulo x^size - 1 to their values at its roots. Their coefficients are arrays of `width` words,
/// so each step is one pass over two adjacent blocks.
class NumberTransform {
 public:
  NumberTransform(const WordArrays& field, std::size_t size) : field_(field), size_(size) {
    const Word q = field.prime();
    Word nonsquare = 3;
    while (n_jacobi_unsigned(nonsquare, q) == 1) ++nonsquare;
    const Word root = nmod_pow_ui(nonsquare, (q - 1) / size, field.modulus());
    roots_ = square_roots(root);
    inverses_ = square_roots(n_invmod(root, q));
  }

  /// Of c times the coefficients, which need not be reduced.
  void evaluate(Halves& values, Word c, std::span<const Word> coefficients, std::size_t width) const {
    values.resize(size_ * width);
    field_.scale(values.data(), c, coefficients);
    std::fill(values.begin() + std::ssize(coefficients), values.end(), 0);
    descend(values.data(), size_, width, 0);
  }

  /// Gives `size` times the coefficients.
  void interpolate(Halves& values, std::size_t width) const { ascend(values.data(), size_, width, 0); }

 private:
  using Factors = std::vector<WordArrays::Factor>;

  /// Block k of any level is a remainder by x^n - w[k]^2. Those by x^(n/2) -+ w[k] are blocks 2k and 2k + 1 below it.
  Factors square_roots(Word root) const {
    std::vector<Word> squares;
    for (std::size_t order = size_; order >= 4; order /= 2, root = nmod_mul(root, root, field_.modulus()))
      squares.push_back(root);
    std::vector<Word> w(std::max<std::size_t>(size_ / 2, 1), 1);
    for (std::size_t known = 1; known < w.size(); known *= 2, squares.pop_back())
      field_.scale(&w[known], squares.back(), std::span(w).first(known));
    Factors factors(w.size());
    std::ranges::transform(w, factors.begin(), [&](Word c) { return field_.factor(c); });
    return factors;
  }

  void descend(Half* block, std::size_t size, std::size_t width, std::size_t k) const {
    if (size == 1) return;
    const std::size_t half = size / 2 * width;
    field_.split(block, block + half, half, roots_[k]);
    descend(block, size / 2, width, 2 * k);
    descend(block + half, size / 2, width, 2 * k + 1);
  }

  void ascend(Half* block, std::size_t size, std::size_t width, std::size_t k) const {
    if (size == 1) return;
    const std::size_t half = size / 2 * width;
    ascend(block, size / 2, width, 2 * k);
    ascend(block + half, size / 2, width, 2 * k + 1);
    field_.merge(block, block + half, half, inverses_[k]);
  }

  const WordArrays& field_;
  std::size_t size_;
  Factors roots_;
  Factors inverses_;
};

/// The coefficients `from` up to `to` of a product, whose factors have `left` and `right` coefficients.
struct ProductPlan {
  WordArrays::Shape shape;
  std::size_t left;
  std::size_t right;
  std::size_t from;
  std::size_t to;

  std::size_t whole() const { return left + right - 1; }

  /// What wraps around lands below `from`, or is so short that it is best found apart and taken off again.
  std::size_t transform_size() const {
    constexpr std::size_t size_for_each_wrapped = 8;
    const std::size_t ample = std::bit_ceil(std::max(to, whole() - from));
    const std::size_t tight = ample / 2;
    const bool will_do = std::max({left, right, from + 1}) <= tight && whole() <= tight + tight / size_for_each_wrapped;
    return will_do ? tight : ample;
  }

  /// Their product is more than twice any coefficient of the product over the integers.
  std::span<const Word> primes(const WordArrays& field) const {
    double bits = 1.01 + 2 * std::log2(field.prime()) + std::log2(shape.inner * std::min(left, right));
    std::size_t count = 0;
    while (bits > 0) bits -= std::log2(transform_primes.at(count++));
    return std::span(transform_primes).first(count);
  }

  double work_of_constants(bool is_half_word) const {
    const auto sums = static_cast<double>(shape.rows * shape.cols);
    const auto inner = static_cast<double>(shape.inner);
    return 10 + sums * (is_half_word ? (inner + 4) / 24 : (inner + 8) / 4);
  }

  double work_term_by_term(const WordArrays& field) const {
    return static_cast<double>(std::min(left, right) * std::min(std::max(left, right), to - from)) *
           work_of_constants(field.is_half_word());
  }

  double work_by_transforms(const WordArrays& field) const {
    const auto size = static_cast<double>(transform_size());
    const auto entries = static_cast<double>((shape.rows + shape.cols) * shape.inner + shape.rows * shape.cols);
    const double at_a_point = work_of_constants(true) + 10 + entries * (std::log2(size) + 6) / 24;
    return static_cast<double>(primes(field).size()) * (500 + size * at_a_point);
  }
};

void multiply_term_by_term(ResidueMatrix& C, std::span<const Word> A, std::span<const Word> B, const ProductPlan& plan,
                           const WordArrays& field) {
  const auto [rows, inner, cols] = plan.shape;
  for (std::size_t e = plan.from; e < plan.to; ++e) {
    for (std::size_t a = e < plan.right ? 0 : e - plan.right + 1; a < std::min(e + 1, plan.left); ++a)
      field.add_product(C.row(e - plan.from, 0), &A[a * rows * inner], &B[(e - a) * inner * cols], plan.shape);
  }
}

Word product_without(std::span<const Word> primes, Word left_out, const WordArrays& field) {
  Word all = 1;
  for (const Word q : primes) all = q == left_out ? all : nmod_mul(all, q % field.prime(), field.modulus());
  return all;
}

ResidueMatrix coefficients_of(std::span<const Word> all, std::size_t rows, std::size_t cols, std::size_t first,
                              std::size_t end) {
  const auto words = all.subspan(first * rows * cols, (end - first) * rows * cols);
  return {rows, cols, end - first, {words.begin(), words.end()}};
}

/// Moves the coefficients from x^size on, which C holds added to the lowest ones, to their places.
void unwrap(ResidueMatrix& C, std::span<const Word> A, std::span<const Word> B, const ProductPlan& plan,
            const WordArrays& field) {
  const auto [rows, inner, cols] = plan.shape;
  const std::size_t size = plan.transform_size();
  const std::size_t excess = plan.whole() - size;
  const ResidueMatrix top =
      product(coefficients_of(A, rows, inner, plan.left - excess, plan.left),
              coefficients_of(B, inner, cols, plan.right - excess, plan.right), field, excess - 1);
  for (std::size_t e = 0; e < top.length; ++e) {
    if (size + e < plan.to) std::copy_n(top.row(e, 0), C.area(), C.row(size + e - plan.from, 0));
    if (e < plan.from) continue;
    Word* low = C.row(e - plan.from, 0);
    _nmod_vec_sub(low, low, top.row(e, 0), static_cast<slong>(C.area()), field.modulus());
  }
}

/// With M the product of the primes q, a coefficient c is M times the fractional part of the sum of the y/q, where
/// y = c/(M/q) modulo q. That part is below 1/2, so floats tell the whole part, and all else is done modulo p.
void multiply_by_transforms(ResidueMatrix& C, std::span<const Word> A, std::span<const Word> B, const ProductPlan& plan,
                            const WordArrays& field) {
  const auto [rows, inner, cols] = plan.shape;
  const std::size_t size = plan.transform_size();
  const std::span<const Word> primes = plan.primes(field);
  const std::size_t count = (std::min(plan.to, size) - plan.from) * C.area();
  std::vector<Word> y(count);
  const auto add_multiple_of_y = [&](Word c) {
    if (field.prime() < transform_primes.front()) field.scale(y.data(), 1, y);
    field.add_product(C.words.data(), &c, y.data(), {1, 1, count});
  };
  std::vector<float> quotients(count, 0.25);
  Halves left;
  Halves right;
  Halves values;
  for (const Word q : primes) {
    const WordArrays image(q, field.instructions());
    const NumberTransform transform(image, size);
    const Word divisor = nmod_mul(size, product_without(primes, q, image), image.modulus());
    transform.evaluate(left, n_invmod(divisor, q), A, rows * inner);
    transform.evaluate(right, 1, B, inner * cols);
    values.assign(size * C.area(), 0);
    for (std::size_t k = 0; k < size; ++k)
      image.add_product(&values[k * C.area()], &left[k * rows * inner], &right[k * inner * cols], plan.shape);
    transform.interpolate(values, C.area());
    const Half* wanted = &values[plan.from * C.area()];
    const float inverse = 1 / static_cast<float>(q);
    for (std::size_t i = 0; i < count; ++i) {
      y[i] = wanted[i];
      quotients[i] += static_cast<float>(static_cast<std::int32_t>(wanted[i])) * inverse;
    }
    add_multiple_of_y(product_without(primes, q, field));
  }
  for (std::size_t i = 0; i < count; ++i) y[i] = static_cast<Half>(quotients[i]);
  add_multiple_of_y(nmod_neg(product_without(primes, 0, field), field.modulus()));
  if (size < std::max(plan.to, plan.whole() - plan.from)) unwrap(C, A, B, plan, field);
}

/// For a product that is too long for one transform, by the halves of its longer factor.
void multiply_in_halves(ResidueMatrix& C, std::span<const Word> A, std::span<const Word> B, const ProductPlan& plan,
                        const WordArrays& field) {
  const auto [rows, inner, cols] = plan.shape;
  const bool splits_left = plan.left >= plan.right;
  const std::size_t length = std::max(plan.left, plan.right);
  for (const auto& [first, end] : {std::pair(std::size_t{0}, length / 2), std::pair(length / 2, length)}) {
    const std::size_t start = std::max(first, plan.from);
    const ResidueMatrix half =
        product(coefficients_of(A, rows, inner, splits_left ? first : 0, splits_left ? end : plan.left),
                coefficients_of(B, inner, cols, splits_left ? 0 : first, splits_left ? plan.right : end), field,
                start - first, plan.to - first);
    const Word one = 1;
    field.add_product(C.row(start - plan.from, 0), &one, half.words.data(), {1, 1, half.words.size()});
  }
}

}  // namespace

void ResidueMatrix::trim() {
  while (length > 0 && std::ranges::all_of(coefficients(length - 1, length), [](Word c) { return c == 0; })) --length;
  words.resize(length * area());
}

ResidueMatrix product(const ResidueMatrix& A, const ResidueMatrix& B, const WordArrays& field, std::size_t from,
                      std::size_t to) {
  if (A.words.empty() || B.words.empty()) return {A.rows, B.cols, 0};
  to = std::min(to, A.length + B.length - 1);
  if (from >= to) return {A.rows, B.cols, 0};
  const std::size_t end_of_A = std::min(A.length, to);
  const std::size_t end_of_B = std::min(B.length, to);
  // The lowest coefficients of B do not reach x^from.
  const std::size_t skipped = from < end_of_A ? 0 : from - end_of_A + 1;
  const ProductPlan plan{{A.rows, A.cols, B.cols}, end_of_A, end_of_B - skipped, from - skipped, to - skipped};
  auto multiply = plan.transform_size() <= longest_transform ? multiply_by_transforms : multiply_in_halves;
  if (plan.work_term_by_term(field) <= plan.work_by_transforms(field)) multiply = multiply_term_by_term;
  ResidueMatrix C{A.rows, B.cols, to - from};
  multiply(C, A.coefficients(0, end_of_A), B.coefficients(skipped, end_of_B), plan, field);
  C.trim();
  return C;
}

double work_of_product(const WordArrays::Shape& shape, std::size_t left, std::size_t right, const WordArrays& field) {
  if (shape.inner == 0 || left == 0 || right == 0) return 0;
  const ProductPlan plan{shape, left, right, 0, left + right - 1};
  return std::min(plan.work_term_by_term(field), plan.work_by_transforms(field));
}

}  // namespace polymat
