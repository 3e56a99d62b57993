// Eight lanes of five 52-bit limbs, on AVX-512 IFMA.
#pragma once
#include <immintrin.h>

#include "word.hpp"

namespace sotto::simd {

constexpr u32 LANES = 8, LIMBS = 5, LIMB_BITS = 52, UNIT_BITS = 64;
using Limb = i64;
using Vector = i64 __attribute__((vector_size(64)));
using Unsigned = u64 __attribute__((vector_size(64)));

INLINE Vector laneMask(u32 lanes) { return Vector(_mm512_maskz_set1_epi64(__mmask8(lanes), -1)); }

// Turns four registers that each hold two words into four that each hold one limb of all eight, and back.
INLINE void transpose(const __m512i in[4], __m512i out[4]) {
  const __m512i front = _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13),
                back = _mm512_setr_epi64(2, 3, 10, 11, 6, 7, 14, 15);
  const __m512i even01 = _mm512_unpacklo_epi64(in[0], in[1]), odd01 = _mm512_unpackhi_epi64(in[0], in[1]);
  const __m512i even23 = _mm512_unpacklo_epi64(in[2], in[3]), odd23 = _mm512_unpackhi_epi64(in[2], in[3]);
  out[0] = _mm512_permutex2var_epi64(even01, front, even23);
  out[1] = _mm512_permutex2var_epi64(odd01, front, odd23);
  out[2] = _mm512_permutex2var_epi64(even01, back, even23);
  out[3] = _mm512_permutex2var_epi64(odd01, back, odd23);
}

INLINE void gather(const Word* const* lanes, size_t offset, Unsigned units[4]) {
  auto half = [&](int lane) {
    return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(lanes[lane] + offset));
  };
  __m512i pairs[4], columns[4];
  UNROLL for (int i = 0; i < 4; i++) {
    pairs[i] = _mm512_inserti64x4(_mm512_castsi256_si512(half(i)), half(i + 4), 1);
  }
  transpose(pairs, columns);
  UNROLL for (int i = 0; i < 4; i++) units[i] = Unsigned(columns[i]);
}

INLINE void scatter(Word* const* lanes, size_t offset, const Unsigned units[4]) {
  __m512i pairs[4], columns[4];
  UNROLL for (int i = 0; i < 4; i++) columns[i] = __m512i(units[i]);
  transpose(columns, pairs);
  UNROLL for (int i = 0; i < 4; i++) {
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(lanes[i] + offset), _mm512_castsi512_si256(pairs[i]));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(lanes[i + 4] + offset),
                        _mm512_extracti64x4_epi64(pairs[i], 1));
  }
}

// A double-length product, as columns that have not been carried.
struct Columns {
  __m512i column[2 * LIMBS] = {};

  INLINE void add(u32 index, __m512i a, __m512i b) {
    column[index] = _mm512_madd52lo_epu64(column[index], a, b);
    column[index + 1] = _mm512_madd52hi_epu64(column[index + 1], a, b);
  }

  INLINE void addProduct(const Vector* a, const Vector* b) {
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      UNROLL for (u32 j = 0; j < LIMBS; j++) add(i + j, __m512i(a[i]), __m512i(b[j]));
    }
  }

  // Divides by 2^260 modulo the prime.
  template <class Prime> INLINE void reduce(Vector* out) {
    constexpr i64 mask = (i64(1) << LIMB_BITS) - 1, factor = montgomeryFactor<Prime>() & mask;
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      const __m512i m = _mm512_madd52lo_epu64(_mm512_setzero_si512(), column[i], _mm512_set1_epi64(factor));
      // The low half of m · p[0] only rounds this column up to a multiple of 2^52, so it is not computed.
      column[i + 1] = __m512i(Vector(column[i + 1]) + ((Vector(column[i]) + mask) >> LIMB_BITS));
      UNROLL for (u32 j = 0; j < LIMBS; j++) {
        add(i + j, m, _mm512_set1_epi64(Prime::value.bits(j * LIMB_BITS, LIMB_BITS)));
      }
    }
    Vector carry{};
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      const Vector sum = Vector(column[LIMBS + i]) + carry;
      out[i] = i + 1 < LIMBS ? sum & mask : sum;
      carry = sum >> LIMB_BITS;
    }
  }
};

template <class Prime> NOINLINE void multiply(Vector* out, const Vector* a, const Vector* b) {
  Columns columns;
  columns.addProduct(a, b);
  columns.reduce<Prime>(out);
}

template <class Prime>
NOINLINE void sumOfProducts(Vector* out, const Vector* a, const Vector* b, const Vector* c, const Vector* d) {
  Columns columns;
  columns.addProduct(a, b);
  columns.addProduct(c, d);
  columns.reduce<Prime>(out);
}

template <class Prime> NOINLINE void square(Vector* out, const Vector* a) {
  Columns columns;
  UNROLL for (u32 i = 0; i < LIMBS; i++) {
    UNROLL for (u32 j = i + 1; j < LIMBS; j++) columns.add(i + j, __m512i(a[i]), __m512i(a[j]));
  }
  UNROLL for (__m512i& column : columns.column) column = _mm512_add_epi64(column, column);
  UNROLL for (u32 i = 0; i < LIMBS; i++) columns.add(2 * i, __m512i(a[i]), __m512i(a[i]));
  columns.reduce<Prime>(out);
}

}  // namespace sotto::simd
