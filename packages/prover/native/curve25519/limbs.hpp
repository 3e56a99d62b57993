// Integers modulo 2^255 - 19 in limbs with room to spare: five of 51 bits, in eight lanes on AVX-512 IFMA, or
// ten of 26 and 25 bits in WebAssembly, which has no 128-bit product. field.hpp describes the members.
#pragma once
#include "../secret.hpp"
#ifdef SOTTO_IFMA
#include <immintrin.h>
#endif

namespace sotto::curve25519 {

struct Element {
#if defined(SOTTO_IFMA)
  static constexpr u32 LANES = 8, LIMBS = 5;
  using Limb = u64 __attribute__((vector_size(64)));
#elif defined(__wasm__)
  static constexpr u32 LANES = 1, LIMBS = 10;
  using Limb = u64;
#else
  static constexpr u32 LANES = 1, LIMBS = 5;
  using Limb = u64;
#endif

  // Each is below twice its radix, less a little, unless the value is loose.
  Limb limb[LIMBS];

  NOINLINE static Element load(const Word* first, size_t stride, size_t count) {
    u64 limbs[LIMBS][LANES];
    for (size_t lane = 0; lane < LANES; lane++) {
      const Word& word = first[min(lane, count - 1) * stride];
      UNROLL for (u32 i = 0; i < LIMBS; i++) limbs[i][lane] = word.bits(startOf(i), widthOf(i));
    }
    Element result;
    __builtin_memcpy(result.limb, limbs, sizeof limbs);
    return result;
  }

  NOINLINE void store(Word* first, size_t stride, size_t count) const {
    // The value is below 2p, and is p or more exactly if adding 19 carries out of the top.
    Element exact = carried(limb);
    Limb carry = Limb{} + 19;
    UNROLL for (u32 i = 0; i < LIMBS; i++) carry = (exact.limb[i] + carry) >> widthOf(i);
    carry = times19(carry);
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      const Limb sum = exact.limb[i] + carry;
      exact.limb[i] = sum & maskAt(i), carry = sum >> widthOf(i);
    }
    u64 limbs[LIMBS][LANES];
    __builtin_memcpy(limbs, exact.limb, sizeof limbs);
    for (size_t lane = 0; lane < count; lane++) {
      Word word{};
      UNROLL for (u32 i = 0; i < LIMBS; i++) {
        const u32 index = startOf(i) / 64, shift = startOf(i) % 64;
        word.limb[index] |= limbs[i][lane] << shift;
        if (shift + widthOf(i) > 64) word.limb[index + 1] |= limbs[i][lane] >> (64 - shift);
      }
      first[lane * stride] = word;
    }
  }

  // IFMA reads only 52 bits of a limb, so there even a loose value is carried.
  INLINE Element looseAdd(const Element& other) const {
    Element sum;
    UNROLL for (u32 i = 0; i < LIMBS; i++) sum.limb[i] = limb[i] + other.limb[i];
    return LANES > 1 ? carried(sum.limb) : sum;
  }
  INLINE Element looseSubtract(const Element& other) const {
    Element difference;
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      difference.limb[i] = limb[i] + 2 * (maskAt(i) - (i ? 0 : 18)) - other.limb[i];
    }
    return LANES > 1 ? carried(difference.limb) : difference;
  }
  NOINLINE Element operator+(const Element& other) const { return carried(looseAdd(other).limb); }
  NOINLINE Element operator-(const Element& other) const { return carried(looseSubtract(other).limb); }

#if defined(SOTTO_IFMA)
  NOINLINE Element operator*(const Element& other) const {
    Columns columns;
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      UNROLL for (u32 j = 0; j < LIMBS; j++) columns.add(i + j, limb[i], other.limb[j]);
    }
    return columns.reduce();
  }

  NOINLINE Element square() const {
    Columns columns;
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      UNROLL for (u32 j = i + 1; j < LIMBS; j++) columns.add(i + j, limb[i], limb[j]);
    }
    UNROLL for (u32 k = 1; k < 2 * LIMBS - 1; k++) columns.low[k] += columns.low[k],
        columns.high[k] += columns.high[k];
    UNROLL for (u32 i = 0; i < LIMBS; i++) columns.add(2 * i, limb[i], limb[i]);
    return columns.reduce();
  }

  INLINE Element timesSmallPlus(u32 factor, const Element& addend) const {
    Columns columns;
    UNROLL for (u32 i = 0; i < LIMBS; i++) columns.low[i] = addend.limb[i],
                                           columns.add(i, limb[i], Limb{} + factor);
    return columns.reduce();
  }
#else
  NOINLINE Element operator*(const Element& other) const {
    Column columns[LIMBS] = {};
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      UNROLL for (u32 j = 0; j < LIMBS; j++) columns[(i + j) % LIMBS] += term(i, j, limb[i], other.limb[j]);
    }
    return reduce(columns);
  }

  NOINLINE Element square() const {
    Column columns[LIMBS] = {};
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      UNROLL for (u32 j = 0; j < LIMBS; j++) {
        if (i <= j) columns[(i + j) % LIMBS] += term(i, j, limb[i] << (i < j), limb[j]);
      }
    }
    return reduce(columns);
  }

  INLINE Element timesSmallPlus(u32 factor, const Element& addend) const {
    Column columns[LIMBS];
    UNROLL for (u32 i = 0; i < LIMBS; i++) columns[i] = Column(limb[i]) * factor + addend.limb[i];
    return reduce(columns);
  }
#endif

 private:
  static constexpr INLINE u32 startOf(u32 i) { return (255 * i + LIMBS - 1) / LIMBS; }
  static constexpr INLINE u32 widthOf(u32 i) { return startOf(i + 1) - startOf(i); }
  static constexpr INLINE u64 maskAt(u32 i) { return (u64(1) << widthOf(i)) - 1; }
  static INLINE Limb times19(Limb x) { return (x << 4) + (x + x + x); }

  // Carries out of every limb at once. What leaves the top comes back 19 times at the bottom.
  static INLINE Element carried(const Limb* limbs) {
    Element result;
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      const u32 below = (i + LIMBS - 1) % LIMBS;
      const Limb carry = limbs[below] >> widthOf(below);
      result.limb[i] = (limbs[i] & maskAt(i)) + (i ? carry : times19(carry));
    }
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
    INLINE Element reduce() const {
      Limb folded[LIMBS];
      UNROLL for (u32 i = 0; i < LIMBS; i++) {
        folded[i] = low[i] + (high[i] << 1) + times19(low[i + LIMBS] + (high[i + LIMBS] << 1));
      }
      return carried(folded);
    }
  };
#else
#ifdef __wasm__
  using Column = u64;
#else
  using Column = unsigned __int128;
#endif

  // The product of limbs i and j, as it counts in its column. Two limbs of 25 bits start one bit above
  // theirs.
  static INLINE Column term(u32 i, u32 j, Limb a, Limb b) {
    return Column(a << (startOf(i) + startOf(j) - startOf(i + j))) * (i + j < LIMBS ? b : 19 * b);
  }

  // The first pass leaves limbs of 64 bits, and the second brings them down to size.
  static INLINE Element reduce(const Column* columns) {
    Limb limbs[LIMBS];
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      const u32 below = (i + LIMBS - 1) % LIMBS;
      const Limb carry = Limb(columns[below] >> widthOf(below));
      limbs[i] = (Limb(columns[i]) & maskAt(i)) + (i ? carry : times19(carry));
    }
    return carried(limbs);
  }
#endif
};

}  // namespace sotto::curve25519
