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
  const Word size = magnitude(scalar);
  const i32 negative = -i32(size != scalar), half = 1 << (width - 1);
  u64 low = size.limb[0], second = size.limb[1], third = size.limb[2], top = size.limb[3];
  i32 carry = 0;
  // Sixty bits or so of digits come from the lowest limb, and then the rest moves down.
  const u32 perLimb = 63 / width, step = perLimb * width;
  for (u32 window = 0, count = windowCount(width); window < count;) {
    u64 bits = low;
    for (const u32 end = min(count, window + perLimb); window < end; window++, bits >>= width) {
      const i32 digit = i32(bits & (2 * half - 1)) + carry;
      carry = digit > half;
      take(window, ((digit - (carry << width)) ^ negative) - negative);
    }
    low = low >> step | second << (64 - step), second = second >> step | third << (64 - step);
    third = third >> step | top << (64 - step), top >>= step;
  }
}

}  // namespace sotto
