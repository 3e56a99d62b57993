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

// `COUNT` double-length products, as columns that have not been carried. Each column is a long chain of
// dependent steps, so one product alone leaves the multipliers idle for a third of the time.
template <u32 COUNT> struct Columns {
  __m512i column[COUNT][2 * LIMBS] = {};

  // The operands of successive products lie LIMBS apart.
  INLINE void addProducts(const Vector* a, const Vector* b) {
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      UNROLL for (u32 k = 0; k < COUNT; k++) {
        UNROLL for (u32 j = 0; j < LIMBS; j++) add(k, i + j, a[k * LIMBS + i], b[k * LIMBS + j]);
      }
    }
  }

  INLINE void setSquares(const Vector* a) {
    UNROLL for (u32 k = 0; k < COUNT; k++) {
      UNROLL for (u32 i = 0; i < LIMBS; i++) {
        UNROLL for (u32 j = i + 1; j < LIMBS; j++) add(k, i + j, a[k * LIMBS + i], a[k * LIMBS + j]);
      }
    }
    UNROLL for (u32 k = 0; k < COUNT; k++) {
      UNROLL for (__m512i& each : column[k]) each = _mm512_add_epi64(each, each);
      UNROLL for (u32 i = 0; i < LIMBS; i++) add(k, 2 * i, a[k * LIMBS + i], a[k * LIMBS + i]);
    }
  }

  // Divides by 2^260 modulo the prime. A low column moves up one place as its product with 2^-52, which is
  // below 0.13p for both primes. Only the last needs Montgomery's step.
  template <class Prime> INLINE void reduce(Vector* out) {
    constexpr i64 mask = (i64(1) << LIMB_BITS) - 1, factor = montgomeryFactor<Prime>() & mask;
    constexpr Word down = powerOfHalf<Prime>(LIMB_BITS);
    UNROLL for (u32 i = 0; i + 1 < LIMBS; i++) {
      UNROLL for (u32 k = 0; k < COUNT; k++) {
        const Vector low = Vector(column[k][i]);
        addMultiple(k, i + 1, low, down);
        column[k][i + 1] = __m512i(Vector(column[k][i + 1]) + (low >> LIMB_BITS));
      }
    }
    UNROLL for (u32 k = 0; k < COUNT; k++) {
      const __m512i low = column[k][LIMBS - 1];
      const __m512i m = _mm512_madd52lo_epu64(_mm512_setzero_si512(), low, _mm512_set1_epi64(factor));
      // The low half of m · p[0] only rounds this column up to a multiple of 2^52, so it is not computed.
      column[k][LIMBS] = __m512i(Vector(column[k][LIMBS]) + ((Vector(low) + mask) >> LIMB_BITS));
      addMultiple(k, LIMBS - 1, Vector(m), Prime::value);
    }
    Vector carry[COUNT] = {};
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      UNROLL for (u32 k = 0; k < COUNT; k++) {
        const Vector sum = Vector(column[k][LIMBS + i]) + carry[k];
        out[k * LIMBS + i] = i + 1 < LIMBS ? sum & mask : sum;
        carry[k] = sum >> LIMB_BITS;
      }
    }
  }

 private:
  INLINE void add(u32 k, u32 index, Vector a, Vector b) {
    column[k][index] = _mm512_madd52lo_epu64(column[k][index], __m512i(a), __m512i(b));
    column[k][index + 1] = _mm512_madd52hi_epu64(column[k][index + 1], __m512i(a), __m512i(b));
  }

  INLINE void addMultiple(u32 k, u32 index, Vector times, const Word& constant) {
    UNROLL for (u32 j = 0; j < LIMBS; j++) {
      add(k, index + j, times, Vector{} + Limb(constant.bits(j * LIMB_BITS, LIMB_BITS)));
    }
  }
};

template <class Prime, u32 COUNT = 1> NOINLINE void multiply(Vector* out, const Vector* a, const Vector* b) {
  Columns<COUNT> columns;
  columns.addProducts(a, b);
  columns.template reduce<Prime>(out);
}

template <class Prime, u32 COUNT = 1>
NOINLINE void sumOfProducts(Vector* out, const Vector* a, const Vector* b, const Vector* c, const Vector* d) {
  Columns<COUNT> columns;
  columns.addProducts(a, b);
  columns.addProducts(c, d);
  columns.template reduce<Prime>(out);
}

template <class Prime, u32 COUNT = 1> NOINLINE void square(Vector* out, const Vector* a) {
  Columns<COUNT> columns;
  columns.setSquares(a);
  columns.template reduce<Prime>(out);
}

// In each lane, the entry of `table` that is numbered by the top 52 bits of a · b.
INLINE Vector lookUpProduct(Vector table, Vector a, Limb b) {
  const __m512i index = _mm512_madd52hi_epu64(_mm512_setzero_si512(), __m512i(a), _mm512_set1_epi64(b));
  return Vector(_mm512_permutexvar_epi64(index, __m512i(table)));
}

}  // namespace sotto::simd
