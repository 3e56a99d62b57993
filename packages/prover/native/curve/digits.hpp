// Scalars as signed digits, which halve the buckets or table entries that a window needs.
#pragma once
#include "../field/word.hpp"

namespace sotto {

constexpr Word HALF_ORDER = ScalarPrime::value >> 1;

constexpr u32 windowCount(u32 width) { return u32(divideUp(254, width)); }

// The smaller of s and r - s, so that a small negative scalar is as cheap as a small positive one.
inline Word magnitude(const Word& scalar) { return HALF_ORDER < scalar ? ScalarPrime::value - scalar : scalar; }

// Calls `take(window, digit)` for each window. No digit is larger than 2^(width - 1), up or down.
template <class Take> INLINE void forDigits(const Word& scalar, u32 width, const Take& take) {
  const Word size = magnitude(scalar);
  const i32 sign = size == scalar ? 1 : -1, half = 1 << (width - 1);
  i32 carry = 0;
  for (u32 window = 0, count = windowCount(width); window < count; window++) {
    const i32 digit = i32(size.bits(window * width, width)) + carry;
    carry = digit > half;
    take(window, sign * (digit - (carry << width)));
  }
}

}  // namespace sotto
