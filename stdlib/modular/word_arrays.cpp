#include "modular/word_arrays.hpp"

#include <flint/ulong_extras.h>

#include <algorithm>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace polymat {

#ifdef __x86_64__
namespace {
namespace avx2 {

using Word = WordArrays::Word;
constexpr std::size_t lanes = 4;

#define POLYMAT_AVX2 __attribute__((target("avx2")))

POLYMAT_AVX2 inline __m256i spread(Word c) { return _mm256_set1_epi64x(static_cast<long long>(c)); }
POLYMAT_AVX2 inline __m256i load(const Word* from) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from));
}
POLYMAT_AVX2 inline void store(Word* to, __m256i x) { _mm256_storeu_si256(reinterpret_cast<__m256i*>(to), x); }

/// From below 2p to below p.
POLYMAT_AVX2 inline __m256i lowered(__m256i x, __m256i p) { return _mm256_min_epu32(x, _mm256_sub_epi32(x, p)); }
POLYMAT_AVX2 inline __m256i sum(__m256i a, __m256i b, __m256i p) { return lowered(_mm256_add_epi32(a, b), p); }
POLYMAT_AVX2 inline __m256i difference(__m256i a, __m256i b, __m256i p) { return sum(a, _mm256_sub_epi32(p, b), p); }

/// A constant, with its quotient by p to 32 bits, which spares each product a division (Shoup).
struct Factor {
  __m256i value;
  __m256i quotient;
  __m256i p;

  POLYMAT_AVX2 Factor(Word c, Word prime) : value(spread(c)), quotient(spread((c << 32U) / prime)), p(spread(prime)) {}

  /// Reads the low half of each word.
  POLYMAT_AVX2 __m256i times(__m256i x) const {
    const __m256i excess = _mm256_mul_epu32(_mm256_srli_epi64(_mm256_mul_epu32(x, quotient), 32), p);
    return lowered(_mm256_sub_epi64(_mm256_mul_epu32(x, value), excess), p);
  }
};

/// The same for whole words.
struct WideFactor {
  Factor low;
  Factor high;

  POLYMAT_AVX2 WideFactor(Word c, Word prime) : low(c, prime), high((c << 32U) % prime, prime) {}

  POLYMAT_AVX2 __m256i times(__m256i x) const { return sum(low.times(x), high.times(_mm256_srli_epi64(x, 32)), low.p); }
};

// These three do the whole vectors, and return how many words that was.

POLYMAT_AVX2 std::size_t scale(Word* target, Word c, std::span<const Word> source, Word prime) {
  const WideFactor factor(c, prime);
  std::size_t i = 0;
  for (; i + lanes <= source.size(); i += lanes) store(target + i, factor.times(load(&source[i])));
  return i;
}

POLYMAT_AVX2 std::size_t split(Word* a, Word* b, std::size_t count, Word w, Word prime) {
  const Factor factor(w, prime);
  std::size_t i = 0;
  for (; i + lanes <= count; i += lanes) {
    const __m256i x = load(a + i);
    const __m256i y = factor.times(load(b + i));
    store(a + i, sum(x, y, factor.p));
    store(b + i, difference(x, y, factor.p));
  }
  return i;
}

POLYMAT_AVX2 std::size_t merge(Word* a, Word* b, std::size_t count, Word w, Word prime) {
  const Factor factor(w, prime);
  std::size_t i = 0;
  for (; i + lanes <= count; i += lanes) {
    const __m256i x = load(a + i);
    const __m256i y = load(b + i);
    store(a + i, sum(x, y, factor.p));
    store(b + i, factor.times(difference(x, y, factor.p)));
  }
  return i;
}

/// Adds to a strip of C that is one vector wide. The sums of `height` rows stay in registers. After each `run` of
/// products their high halves are folded into the low ones, so that they never overflow.
template <std::size_t height>
POLYMAT_AVX2 inline void add_to_tile(Word* C, const Word* A, const Word* B, const WordArrays::Shape& shape,
                                     __m256i in_use, const WideFactor& one, std::size_t run) {
  __m256i sums[height];
#pragma GCC unroll 8
  for (std::size_t i = 0; i < height; ++i)
    sums[i] = _mm256_maskload_epi64(reinterpret_cast<const long long*>(C + i * shape.cols), in_use);
  for (std::size_t k = 0;;) {
    for (const std::size_t end = std::min(shape.inner, k + run); k < end; ++k) {
      const __m256i b = _mm256_maskload_epi64(reinterpret_cast<const long long*>(B + k * shape.cols), in_use);
#pragma GCC unroll 8
      for (std::size_t i = 0; i < height; ++i)
        sums[i] = _mm256_add_epi64(sums[i], _mm256_mul_epu32(spread(A[i * shape.inner + k]), b));
    }
    if (k == shape.inner) break;
#pragma GCC unroll 8
    for (__m256i& total : sums) {
      total = _mm256_add_epi64(_mm256_and_si256(total, spread(UINT32_MAX)),
                               _mm256_mul_epu32(_mm256_srli_epi64(total, 32), one.high.value));
    }
  }
#pragma GCC unroll 8
  for (std::size_t i = 0; i < height; ++i)
    _mm256_maskstore_epi64(reinterpret_cast<long long*>(C + i * shape.cols), in_use, one.times(sums[i]));
}

POLYMAT_AVX2 void add_product(Word* C, const Word* A, const Word* B, const WordArrays::Shape& shape, Word prime) {
  const WideFactor one(1, prime);
  const Word most_when_folded = ((Word{1} << 32U) % prime + 1) << 32U;
  const std::size_t run = (UINT64_MAX - most_when_folded) / (prime * prime);
  for (std::size_t j = 0; j < shape.cols; j += lanes) {
    const __m256i in_use = _mm256_cmpgt_epi64(spread(shape.cols - j), _mm256_setr_epi64x(0, 1, 2, 3));
    std::size_t i = 0;
    for (; i + 8 <= shape.rows; i += 8)
      add_to_tile<8>(C + i * shape.cols + j, A + i * shape.inner, B + j, shape, in_use, one, run);
    for (; i + 4 <= shape.rows; i += 4)
      add_to_tile<4>(C + i * shape.cols + j, A + i * shape.inner, B + j, shape, in_use, one, run);
    for (; i < shape.rows; ++i)
      add_to_tile<1>(C + i * shape.cols + j, A + i * shape.inner, B + j, shape, in_use, one, run);
  }
}

#undef POLYMAT_AVX2

}  // namespace avx2
}  // namespace
#endif

WordArrays::WordArrays(Word prime, Instructions instructions) : instructions_(instructions) {
  nmod_init(&modulus_, prime);
#ifdef __x86_64__
  has_vectors_ = instructions == Instructions::fastest && is_half_word() && __builtin_cpu_supports("avx2");
#endif
}

void WordArrays::scale(Word* target, Word c, std::span<const Word> source) const {
  std::size_t i = 0;
#ifdef __x86_64__
  if (has_vectors_) i = avx2::scale(target, c, source, prime());
#endif
  for (; i < source.size(); ++i) target[i] = n_mulmod2_preinv(c, source[i], prime(), modulus_.ninv);
}

void WordArrays::split(Word* a, Word* b, std::size_t count, Word w) const {
  std::size_t i = 0;
#ifdef __x86_64__
  if (has_vectors_) i = avx2::split(a, b, count, w, prime());
#endif
  for (; i < count; ++i) {
    const Word y = nmod_mul(w, b[i], modulus_);
    b[i] = nmod_sub(a[i], y, modulus_);
    a[i] = nmod_add(a[i], y, modulus_);
  }
}

void WordArrays::merge(Word* a, Word* b, std::size_t count, Word w) const {
  std::size_t i = 0;
#ifdef __x86_64__
  if (has_vectors_) i = avx2::merge(a, b, count, w, prime());
#endif
  for (; i < count; ++i) {
    const Word y = nmod_sub(a[i], b[i], modulus_);
    a[i] = nmod_add(a[i], b[i], modulus_);
    b[i] = nmod_mul(w, y, modulus_);
  }
}

void WordArrays::add_product(Word* C, const Word* A, const Word* B, const Shape& shape) const {
  if (shape.inner == 0) return;
#ifdef __x86_64__
  if (has_vectors_) return avx2::add_product(C, A, B, shape, prime());
#endif
  for (std::size_t j = 0; j < shape.cols; ++j) {
    for (std::size_t i = 0; i < shape.rows; ++i) {
      __uint128_t total = C[i * shape.cols + j];
      Word carries = 0;
      for (std::size_t k = 0; k < shape.inner; ++k) {
        const __uint128_t term = static_cast<__uint128_t>(A[i * shape.inner + k]) * B[k * shape.cols + j];
        total += term;
        carries += total < term ? 1 : 0;
      }
      const Word high = n_ll_mod_preinv(carries, static_cast<Word>(total >> 64U), prime(), modulus_.ninv);
      C[i * shape.cols + j] = n_ll_mod_preinv(high, static_cast<Word>(total), prime(), modulus_.ninv);
    }
  }
}

}  // namespace polymat
