// 256-bit integers, and the two primes of BN254.
#pragma once
#include "../platform.hpp"

namespace sotto {

struct Word {
  u64 limb[4];

  constexpr bool isZero() const { return !(limb[0] | limb[1] | limb[2] | limb[3]); }
  constexpr bool bit(u32 index) const { return limb[index / 64] >> index % 64 & 1; }

  // Up to 63 bits from `offset`, with zeros past the top.
  constexpr u64 bits(u32 offset, u32 count) const {
    const u32 index = offset / 64, shift = offset % 64;
    if (index > 3) return 0;
    u64 value = limb[index] >> shift;
    if (shift + count > 64 && index < 3) value |= limb[index + 1] << (64 - shift);
    return value & ((u64(1) << count) - 1);
  }

  friend constexpr bool operator==(const Word& a, const Word& b) {
    return !((a.limb[0] ^ b.limb[0]) | (a.limb[1] ^ b.limb[1]) | (a.limb[2] ^ b.limb[2]) |
             (a.limb[3] ^ b.limb[3]));
  }
  friend constexpr bool operator!=(const Word& a, const Word& b) { return !(a == b); }
  friend constexpr bool operator<(const Word& a, const Word& b) {
    for (int i = 3; i > 0; i--)
      if (a.limb[i] != b.limb[i]) return a.limb[i] < b.limb[i];
    return a.limb[0] < b.limb[0];
  }

  // Sums and differences wrap at 2^256.
  friend constexpr INLINE Word operator+(const Word& a, const Word& b) {
    Word sum{};
    u64 carry = 0;
    UNROLL for (int i = 0; i < 4; i++) {
      const u64 partial = a.limb[i] + b.limb[i];
      sum.limb[i] = partial + carry;
      carry = (partial < a.limb[i]) | (sum.limb[i] < partial);
    }
    return sum;
  }
  friend constexpr INLINE Word operator-(const Word& a, const Word& b) {
    Word difference{};
    u64 borrow = 0;
    UNROLL for (int i = 0; i < 4; i++) {
      const u64 partial = a.limb[i] - b.limb[i];
      difference.limb[i] = partial - borrow;
      borrow = (a.limb[i] < b.limb[i]) | (partial < borrow);
    }
    return difference;
  }
  friend constexpr INLINE Word operator&(const Word& a, u64 mask) {
    return {{a.limb[0] & mask, a.limb[1] & mask, a.limb[2] & mask, a.limb[3] & mask}};
  }
  friend constexpr Word operator>>(const Word& a, u32 shift) {
    Word shifted{};
    for (u32 i = 0; i < 4; i++)
      shifted.limb[i] = a.bits(shift + 64 * i, 32) | a.bits(shift + 64 * i + 32, 32) << 32;
    return shifted;
  }
};

// The curve's coordinates are integers modulo this.
struct BasePrime {
  static constexpr Word value{
      {0x3c208c16d87cfd47, 0x97816a916871ca8d, 0xb85045b68181585d, 0x30644e72e131a029}};
};

// The order of G1 and G2, and the field of a circuit's signals.
struct ScalarPrime {
  static constexpr Word value{
      {0x43e1f593f0000001, 0x2833e84879b97091, 0xb85045b68181585d, 0x30644e72e131a029}};
};

// For a value below 2p. It branches on that value.
template <class Prime> NOINLINE Word belowPrime(const Word& word) {
  return word < Prime::value ? word : word - Prime::value;
}

template <class Prime> constexpr Word powerOfTwo(u32 exponent) {
  Word power{{1}};
  for (u32 i = 0; i < exponent; i++) {
    power = power + power;
    if (!(power < Prime::value)) power = power - Prime::value;
  }
  return power;
}

// 2^-exponent modulo the prime.
template <class Prime> constexpr Word powerOfHalf(u32 exponent) {
  Word power{{1}};
  for (u32 i = 0; i < exponent; i++) power = (power.bit(0) ? power + Prime::value : power) >> 1;
  return power;
}

// -1/p modulo 2^64, by Newton's iteration.
template <class Prime> constexpr u64 montgomeryFactor() {
  u64 inverse = 1;
  for (int i = 0; i < 6; i++) inverse *= 2 - Prime::value.limb[0] * inverse;
  return 0 - inverse;
}

}  // namespace sotto
