// Integers modulo 2^255 - 19 in limbs with room to spare: five of 51 bits, in eight lanes on AVX-512 IFMA, or
// ten of 26 and 25 bits in WebAssembly, which has no 128-bit product, singly or in four lanes. field.hpp
// describes the members.
#pragma once
#include "../secret.hpp"
#ifdef SOTTO_IFMA
#include <immintrin.h>
#elif defined(__wasm__)
#include <wasm_simd128.h>
#endif

namespace sotto::curve25519 {

// A layout has the type of one limb in all lanes and in one, and of a column, which sums products of limbs.
#if defined(SOTTO_IFMA)
struct Layout {
  static constexpr u32 LANES = 8, LIMBS = 5;
  using Unit = u64;
  using Limb = u64 __attribute__((vector_size(64)));
};
#else
struct Layout {
#ifdef __wasm__
  static constexpr u32 LANES = 1, LIMBS = 10;
  using Column = u64;
#else
  static constexpr u32 LANES = 1, LIMBS = 5;
  using Column = unsigned __int128;
#endif
  using Unit = u64;
  using Limb = u64;

  static INLINE Column product(Limb a, Limb b) { return Column(a) * b; }
  // `Carry` holds what a column carries out.
  using Carry = u64;
  static INLINE Limb narrow(Carry value) { return value; }
};
#endif

#ifdef __wasm__
struct FourLanes {
  static constexpr u32 LANES = 4, LIMBS = 10;
  using Unit = u32;
  using Limb = u32 __attribute__((vector_size(16)));
  using Column = u64 __attribute__((vector_size(32)));
  using Carry = Column;
  using Half = u64 __attribute__((vector_size(16)));

  static INLINE Column product(Limb a, Limb b) {
    return __builtin_shufflevector(Half(wasm_u64x2_extmul_low_u32x4(v128_t(a), v128_t(b))),
                                   Half(wasm_u64x2_extmul_high_u32x4(v128_t(a), v128_t(b))), 0, 1, 2, 3);
  }
  static INLINE Limb narrow(const Carry& value) { return __builtin_convertvector(value, Limb); }
};
#endif

template <class L> struct Limbs {
  static constexpr u32 LANES = L::LANES, LIMBS = L::LIMBS;
  using Limb = typename L::Limb;
  using Unit = typename L::Unit;

  // Each is below twice its radix, less a little, unless the value is loose.
  Limb limb[LIMBS];

  NOINLINE static Limbs load(const Word* first, size_t stride, size_t count) {
    Unit limbs[LIMBS][LANES];
    for (size_t lane = 0; lane < LANES; lane++) {
      const Word& word = first[min(lane, count - 1) * stride];
      UNROLL for (u32 i = 0; i < LIMBS; i++) limbs[i][lane] = Unit(word.bits(startOf(i), widthOf(i)));
    }
    Limbs result;
    __builtin_memcpy(result.limb, limbs, sizeof limbs);
    return result;
  }

  NOINLINE void store(Word* first, size_t stride, size_t count) const {
    // The value is below 2p, and is p or more exactly if adding 19 carries out of the top.
    Limbs exact = carried(limb);
    Limb carry = Limb{} + 19;
    UNROLL for (u32 i = 0; i < LIMBS; i++) carry = (exact.limb[i] + carry) >> widthOf(i);
    carry = times19(carry);
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      const Limb sum = exact.limb[i] + carry;
      exact.limb[i] = sum & maskAt(i), carry = sum >> widthOf(i);
    }
    Unit limbs[LIMBS][LANES];
    __builtin_memcpy(limbs, exact.limb, sizeof limbs);
    for (size_t lane = 0; lane < count; lane++) {
      Word word{};
      UNROLL for (u32 i = 0; i < LIMBS; i++) {
        const u32 index = startOf(i) / 64, shift = startOf(i) % 64;
        word.limb[index] |= u64(limbs[i][lane]) << shift;
        if (shift + widthOf(i) > 64) word.limb[index + 1] |= u64(limbs[i][lane]) >> (64 - shift);
      }
      first[lane * stride] = word;
    }
  }

  // IFMA reads only 52 bits of a limb, so there even a loose value is carried.
  INLINE Limbs looseAdd(const Limbs& other) const {
    Limbs sum;
    UNROLL for (u32 i = 0; i < LIMBS; i++) sum.limb[i] = limb[i] + other.limb[i];
    return LANES == 8 ? carried(sum.limb) : sum;
  }
  INLINE Limbs looseSubtract(const Limbs& other) const {
    Limbs difference;
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      difference.limb[i] = limb[i] + 2 * (maskAt(i) - (i ? 0 : 18)) - other.limb[i];
    }
    return LANES == 8 ? carried(difference.limb) : difference;
  }
  NOINLINE Limbs operator+(const Limbs& other) const { return carried(looseAdd(other).limb); }
  NOINLINE Limbs operator-(const Limbs& other) const { return carried(looseSubtract(other).limb); }

#if defined(SOTTO_IFMA)
  NOINLINE Limbs operator*(const Limbs& other) const {
    Columns columns;
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      UNROLL for (u32 j = 0; j < LIMBS; j++) columns.add(i + j, limb[i], other.limb[j]);
    }
    return columns.reduce();
  }

  NOINLINE Limbs square() const {
    Columns columns;
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      UNROLL for (u32 j = i + 1; j < LIMBS; j++) columns.add(i + j, limb[i], limb[j]);
    }
    UNROLL for (u32 k = 1; k < 2 * LIMBS - 1; k++) columns.low[k] += columns.low[k],
        columns.high[k] += columns.high[k];
    UNROLL for (u32 i = 0; i < LIMBS; i++) columns.add(2 * i, limb[i], limb[i]);
    return columns.reduce();
  }

  INLINE Limbs timesSmallPlus(u32 factor, const Limbs& addend) const {
    Columns columns;
    UNROLL for (u32 i = 0; i < LIMBS; i++) columns.low[i] = addend.limb[i],
                                           columns.add(i, limb[i], Limb{} + factor);
    return columns.reduce();
  }
#else
  using Column = typename L::Column;

  NOINLINE Limbs operator*(const Limbs& other) const {
    Column columns[LIMBS] = {};
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      UNROLL for (u32 j = 0; j < LIMBS; j++) columns[(i + j) % LIMBS] += term(i, j, limb[i], other.limb[j]);
    }
    return reduce(columns);
  }

  NOINLINE Limbs square() const {
    Column columns[LIMBS] = {};
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      UNROLL for (u32 j = 0; j < LIMBS; j++) {
        if (i <= j) columns[(i + j) % LIMBS] += term(i, j, limb[i] << (i < j), limb[j]);
      }
    }
    return reduce(columns);
  }

  INLINE Limbs timesSmallPlus(u32 factor, const Limbs& addend) const {
    Column columns[LIMBS];
    UNROLL for (u32 i = 0; i < LIMBS; i++) columns[i] =
        L::product(limb[i], Limb{} + factor) + L::product(addend.limb[i], Limb{} + 1);
    return reduce(columns);
  }
#endif

 private:
  static constexpr INLINE u32 startOf(u32 i) { return (255 * i + LIMBS - 1) / LIMBS; }
  static constexpr INLINE u32 widthOf(u32 i) { return startOf(i + 1) - startOf(i); }
  static constexpr INLINE Unit maskAt(u32 i) { return (Unit(1) << widthOf(i)) - 1; }
  template <class T> static INLINE T times19(const T& x) { return (x << 4) + (x + x + x); }

  // Carries out of every limb at once. What leaves the top comes back 19 times at the bottom.
  template <class T> static INLINE T carriedAt(const T* limbs, u32 i) {
    const u32 below = (i + LIMBS - 1) % LIMBS;
    const T carry = limbs[below] >> widthOf(below);
    return (limbs[i] & maskAt(i)) + (i ? carry : times19(carry));
  }
  static INLINE Limbs carried(const Limb* limbs) {
    Limbs result;
    UNROLL for (u32 i = 0; i < LIMBS; i++) result.limb[i] = carriedAt(limbs, i);
    return result;
  }

#if defined(SOTTO_IFMA)
  // The high half of a product starts at bit 52, so it counts double in the next column.
  struct Columns {
    Limb low[2 * LIMBS] = {}, high[2 * LIMBS] = {};

    INLINE void add(u32 index, Limb a, Limb b) {
      low[index] = Limb(_mm512_madd52lo_epu64(__m512i(low[index]), __m512i(a), __m512i(b)));
      high[index + 1] = Limb(_mm512_madd52hi_epu64(__m512i(high[index + 1]), __m512i(a), __m512i(b)));
    }
    INLINE Limbs reduce() const {
      Limb folded[LIMBS];
      UNROLL for (u32 i = 0; i < LIMBS; i++) {
        folded[i] = low[i] + (high[i] << 1) + times19(low[i + LIMBS] + (high[i + LIMBS] << 1));
      }
      return carried(folded);
    }
  };
#else
  // The product of limbs i and j, as it counts in its column. Two limbs of 25 bits start one bit above
  // theirs.
  static INLINE Column term(u32 i, u32 j, Limb a, Limb b) {
    return L::product(a << (startOf(i) + startOf(j) - startOf(i + j)), i + j < LIMBS ? b : 19 * b);
  }

  // The first pass leaves limbs of 64 bits, and the second brings them down to size.
  static INLINE Limbs reduce(const Column* columns) {
    using Carry = typename L::Carry;
    Carry limbs[LIMBS];
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      const u32 below = (i + LIMBS - 1) % LIMBS;
      const Carry carry = Carry(columns[below] >> widthOf(below));
      limbs[i] = (Carry(columns[i]) & maskAt(i)) + (i ? carry : times19(carry));
    }
    Limbs result;
    UNROLL for (u32 i = 0; i < LIMBS; i++) result.limb[i] = L::narrow(carriedAt(limbs, i));
    return result;
  }
#endif
};

using Element = Limbs<Layout>;

}  // namespace sotto::curve25519
