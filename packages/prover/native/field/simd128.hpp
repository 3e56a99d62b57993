// Four lanes of nine 29-bit limbs, on WebAssembly's 128-bit vectors.
#pragma once
#include <wasm_simd128.h>

#include "word.hpp"

namespace sotto::simd {

constexpr u32 LANES = 4, LIMBS = 9, LIMB_BITS = 29, UNIT_BITS = 32;
using Limb = i32;
using Vector = i32 __attribute__((vector_size(16)));
using Unsigned = u32 __attribute__((vector_size(16)));

INLINE Vector laneMask(u32 lanes) { return (Vector{1, 2, 4, 8} & i32(lanes)) != 0; }

INLINE void transpose(const Unsigned in[4], Unsigned out[4]) {
  const Unsigned front01 = __builtin_shufflevector(in[0], in[1], 0, 4, 1, 5),
                 back01 = __builtin_shufflevector(in[0], in[1], 2, 6, 3, 7);
  const Unsigned front23 = __builtin_shufflevector(in[2], in[3], 0, 4, 1, 5),
                 back23 = __builtin_shufflevector(in[2], in[3], 2, 6, 3, 7);
  out[0] = __builtin_shufflevector(front01, front23, 0, 1, 4, 5);
  out[1] = __builtin_shufflevector(front01, front23, 2, 3, 6, 7);
  out[2] = __builtin_shufflevector(back01, back23, 0, 1, 4, 5);
  out[3] = __builtin_shufflevector(back01, back23, 2, 3, 6, 7);
}

INLINE void gather(const Word* const* lanes, size_t offset, Unsigned units[8]) {
  UNROLL for (int half = 0; half < 2; half++) {
    Unsigned rows[4];
    UNROLL for (int i = 0; i < 4; i++) rows[i] = Unsigned(wasm_v128_load(&lanes[i][offset].limb[2 * half]));
    transpose(rows, units + 4 * half);
  }
}

INLINE void scatter(Word* const* lanes, size_t offset, const Unsigned units[8]) {
  UNROLL for (int half = 0; half < 2; half++) {
    Unsigned rows[4];
    transpose(units + 4 * half, rows);
    UNROLL for (int i = 0; i < 4; i++) wasm_v128_store(&lanes[i][offset].limb[2 * half], v128_t(rows[i]));
  }
}

// One column of a product, in 64 bits for each lane. It holds 64 products of limbs without overflow.
struct Column {
  v128_t front{}, back{};

  INLINE void add(Vector a, Vector b) {
    front = wasm_i64x2_add(front, wasm_u64x2_extmul_low_u32x4(a, b));
    back = wasm_i64x2_add(back, wasm_u64x2_extmul_high_u32x4(a, b));
  }
  INLINE Vector low() const { return wasm_i32x4_shuffle(front, back, 0, 2, 4, 6); }
  INLINE void carry() { front = wasm_u64x2_shr(front, LIMB_BITS), back = wasm_u64x2_shr(back, LIMB_BITS); }
};

template <class Prime> constexpr Vector primeLimb(u32 i) {
  const i32 limb = i32(Prime::value.bits(i * LIMB_BITS, LIMB_BITS));
  return Vector{limb, limb, limb, limb};
}

// Not constant, or the compiler would fold it into full 64-bit multiplications, which are several times
// slower.
template <class P>
__attribute__((used)) Vector primeLimbs[LIMBS] = {primeLimb<P>(0), primeLimb<P>(1), primeLimb<P>(2),
                                                  primeLimb<P>(3), primeLimb<P>(4), primeLimb<P>(5),
                                                  primeLimb<P>(6), primeLimb<P>(7), primeLimb<P>(8)};

// Montgomery's method from column K upward. `addProducts(column, i, j)` adds the terms of limbs i and j.
template <class Prime, u32 K, class AddProducts>
INLINE void montgomeryFrom(Column column, Vector* m, Vector* out, const AddProducts& addProducts) {
  constexpr i32 mask = (1 << LIMB_BITS) - 1, factor = montgomeryFactor<Prime>() & mask;
  const Vector* prime = primeLimbs<Prime>;
  UNROLL for (u32 i = K < LIMBS ? 0 : K + 1 - LIMBS; i < min(K + 1, LIMBS); i++) {
    addProducts(column, i, K - i);
    if (i < K) column.add(m[i], prime[K - i]);
  }
  if constexpr (K < LIMBS) column.add(m[K] = Vector(Unsigned(column.low()) * u32(factor)) & mask, prime[0]);
  else out[K - LIMBS] = column.low() & mask;
  column.carry();
  if constexpr (K + 1 < 2 * LIMBS) montgomeryFrom<Prime, K + 1>(column, m, out, addProducts);
}

template <class Prime, class AddProducts>
INLINE void montgomery(Vector* out, const AddProducts& addProducts) {
  Vector m[LIMBS];
  montgomeryFrom<Prime, 0>({}, m, out, addProducts);
}

template <class Prime> NOINLINE void multiply(Vector* out, const Vector* a, const Vector* b) {
  montgomery<Prime>(out, [&](Column& column, u32 i, u32 j) { column.add(a[i], b[j]); });
}

template <class Prime>
NOINLINE void sumOfProducts(Vector* out, const Vector* a, const Vector* b, const Vector* c, const Vector* d) {
  montgomery<Prime>(out,
                    [&](Column& column, u32 i, u32 j) { column.add(a[i], b[j]), column.add(c[i], d[j]); });
}

template <class Prime> NOINLINE void square(Vector* out, const Vector* a) {
  montgomery<Prime>(out, [&](Column& column, u32 i, u32 j) {
    if (i <= j) column.add(i < j ? a[i] + a[i] : a[i], a[j]);
  });
}

}  // namespace sotto::simd
