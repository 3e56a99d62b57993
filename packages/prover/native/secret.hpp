// Choosing by a secret, with no branch and no address that depends on it. A mask is all ones or all zeros.
#pragma once
#include "field/word.hpp"

namespace sotto {

// The empty assembly hides that there are only two values, or the compiler might branch on them.
INLINE u64 maskOf(u64 bit) {
  u64 mask = 0 - bit;
  asm("" : "+r"(mask));
  return mask;
}

INLINE u64 maskIfZero(u64 value) { return maskOf((~value & (value - 1)) >> 63); }
INLINE u64 maskIfZero(const Word& word) {
  return maskIfZero(word.limb[0] | word.limb[1] | word.limb[2] | word.limb[3]);
}

// For a bound below 2^255.
INLINE u64 maskIfBelow(const Word& word, const Word& bound) {
  return maskOf(((word - bound).limb[3] & ~word.limb[3]) >> 63);
}

#if defined(SOTTO_IFMA)
constexpr size_t WIDEST_REGISTER = 64;
#elif defined(__wasm__)
constexpr size_t WIDEST_REGISTER = 16;
#else
constexpr size_t WIDEST_REGISTER = 8;
#endif

// Calls `work(a, b)` on the pieces of two plain values, a register's worth at a time.
template <class T, class Work> INLINE void forPieces(T& a, const T& b, const Work& work) {
  constexpr size_t BYTES = alignof(T) >= WIDEST_REGISTER ? WIDEST_REGISTER : 8;
  typedef u64 Wide __attribute__((vector_size(WIDEST_REGISTER), may_alias));
  typedef u64 Narrow __attribute__((may_alias));
  static_assert(sizeof(T) % BYTES == 0);
  UNROLL for (size_t i = 0; i < sizeof(T) / BYTES; i++) {
    if constexpr (BYTES > 8) work(((Wide*)&a)[i], ((Wide*)&b)[i]);
    else work(((Narrow*)&a)[i], ((Narrow*)&b)[i]);
  }
}

template <class T> INLINE void copyIf(u64 mask, T& to, const T& from) {
  forPieces(to, from, [&](auto& a, auto& b) { a ^= (a ^ b) & mask; });
}

template <class T> INLINE void swapIf(u64 mask, T& first, T& second) {
  forPieces(first, second, [&](auto& a, auto& b) {
    const auto difference = (a ^ b) & mask;
    a ^= difference, b ^= difference;
  });
}

}  // namespace sotto
