// Scalars as signed digits, which halve the buckets or table entries that a window needs.
#pragma once
#include "../field/word.hpp"

namespace sotto {

constexpr Word HALF_ORDER = ScalarPrime::value >> 1;

constexpr u32 windowCount(u32 width) { return u32(divideUp(254, width)); }

// The smaller of s and r - s, so that a small negative scalar is as cheap as a small positive one.
INLINE Word magnitude(const Word& scalar) {
  const Word both[2] = {scalar, ScalarPrime::value - scalar};
  return both[HALF_ORDER < scalar];
}

// Calls `take(window, digit)` for each window. No digit is larger than 2^(width - 1), up or down.
template <class Take> INLINE void forDigits(const Word& scalar, u32 width, const Take& take) {
  // The second word is only room for the last window's read.
  const Word size[2] = {magnitude(scalar)};
  const Bytes bytes{reinterpret_cast<const u8*>(size), sizeof size};
  const i32 sign = 2 * (size[0] == scalar) - 1, half = 1 << (width - 1);
  i32 carry = 0;
  for (u32 window = 0, count = windowCount(width); window < count; window++) {
    const u32 offset = window * width;
    const i32 digit = i32(bytes.read<u32>(offset / 8) >> offset % 8 & (2 * half - 1)) + carry;
    carry = digit > half;
    take(window, sign * (digit - (carry << width)));
  }
}

}  // namespace sotto
