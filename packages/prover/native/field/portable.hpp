// Modular arithmetic on four 64-bit limbs in plain C++. Operands and results are below the prime.
#pragma once
#include "word.hpp"

namespace sotto::portable {

// Both primes are below 2^254, so the top bit of a difference is its sign.
template <class Prime> INLINE Word subtract(const Word& a, const Word& b) {
  const Word difference = a - b;
  return difference + (Prime::value & u64(i64(difference.limb[3]) >> 63));
}

template <class Prime> INLINE Word add(const Word& a, const Word& b) {
  return subtract<Prime>(a + b, Prime::value);
}

// p - a where `negative` is 1, and a where it is 0.
template <class Prime> INLINE Word negateIf(const Word& a, u32 negative) {
  const Word both[2] = {a, Prime::value - a};
  return both[negative];
}

#ifdef __wasm__
// a · b / 2^256. WebAssembly has no 128-bit product, so this works on nine limbs of 29 bits. Those divide
// by 2^261, which reading `a` five bits higher makes up for.
template <class Prime> NOINLINE Word multiply(const Word& a, const Word& b) {
  constexpr u64 mask = (1 << 29) - 1, factor = montgomeryFactor<Prime>();
  u64 x[9], y[9], m[9], column = 0;
  UNROLL for (u32 i = 0; i < 9; i++) {
    x[i] = i ? a.bits(29 * i - 5, 29) : a.bits(0, 24) << 5;
    y[i] = b.bits(29 * i, 29);
  }
  Word result{};
  UNROLL for (u32 k = 0; k < 18; k++) {
    UNROLL for (u32 i = 0; i < 9; i++) {
      if (i > k || k - i > 8) continue;
      column += x[i] * y[k - i];
      if (i < k) column += m[i] * Prime::value.bits(29 * (k - i), 29);
    }
    if (k < 9) {
      m[k] = column * factor & mask;
      column += m[k] * Prime::value.bits(0, 29);
    } else {
      const u32 index = 29 * (k - 9) / 64, shift = 29 * (k - 9) % 64;
      result.limb[index] |= (column & mask) << shift;
      if (shift > 35 && index < 3) result.limb[index + 1] |= (column & mask) >> (64 - shift);
    }
    column >>= 29;
  }
  return subtract<Prime>(result, Prime::value);
}

inline Word sumOfProducts(const Word& a, const Word& b, const Word& c, const Word& d) {
  return add<BasePrime>(multiply<BasePrime>(a, b), multiply<BasePrime>(c, d));
}
#else
// a · b / 2^256. The prime leaves two bits spare, so a round never carries into a fifth limb.
template <class Prime> NOINLINE Word multiply(const Word& a, const Word& b) {
  using u128 = unsigned __int128;
  constexpr u64 factor = montgomeryFactor<Prime>();
  Word t{};
  UNROLL for (int i = 0; i < 4; i++) {
    u128 product = u128(a.limb[0]) * b.limb[i] + t.limb[0];
    const u64 m = u64(product) * factor;
    u128 reduced = u128(m) * Prime::value.limb[0] + u64(product);
    UNROLL for (int j = 1; j < 4; j++) {
      product = u128(a.limb[j]) * b.limb[i] + t.limb[j] + u64(product >> 64);
      reduced = u128(m) * Prime::value.limb[j] + u64(product) + u64(reduced >> 64);
      t.limb[j - 1] = u64(reduced);
    }
    t.limb[3] = u64(product >> 64) + u64(reduced >> 64);
  }
  return subtract<Prime>(t, Prime::value);
}

// a · b + c · d, in the base field, with one reduction for both.
NOINLINE inline Word sumOfProducts(const Word& a, const Word& b, const Word& c, const Word& d) {
  using u128 = unsigned __int128;
  constexpr u64 factor = montgomeryFactor<BasePrime>();
  Word t{};
  UNROLL for (int i = 0; i < 4; i++) {
    u128 first = 0, both = 0, reduced = 0;
    u64 m = 0;
    UNROLL for (int j = 0; j < 4; j++) {
      first = u128(a.limb[j]) * b.limb[i] + t.limb[j] + u64(first >> 64);
      both = u128(c.limb[j]) * d.limb[i] + u64(first) + u64(both >> 64);
      if (!j) m = u64(both) * factor;
      reduced = u128(m) * BasePrime::value.limb[j] + u64(both) + u64(reduced >> 64);
      if (j) t.limb[j - 1] = u64(reduced);
    }
    t.limb[3] = u64(first >> 64) + u64(both >> 64) + u64(reduced >> 64);
  }
  return subtract<BasePrime>(t, BasePrime::value);
}
#endif

}  // namespace sotto::portable
