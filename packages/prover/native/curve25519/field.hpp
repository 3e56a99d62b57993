// The field of Curve25519. `Element` is as many elements as this form works on at once:
//
//   load(first, stride, count)    from the low 255 bits of each word; spare lanes repeat the last
//   store(first, stride, count)   as words below p
//   + - * square timesSmallPlus   with no branch or address that depends on a value
//   looseAdd looseSubtract        cheaper, but the result may only be multiplied
#pragma once
#ifdef SOTTO_ADX
#include "adx.hpp"
#else
#include "limbs.hpp"
#endif

namespace sotto::curve25519 {

constexpr Word MINUS_ONE{{0xffffffffffffffec, 0xffffffffffffffff, 0xffffffffffffffff, 0x7fffffffffffffff}};

// For three points or more.
#ifdef __wasm__
using Batched = Limbs<FourLanes>;
#else
using Batched = Element;
#endif

template <class E = Element> E constant(const Word& word) { return E::load(&word, 0, 1); }

// The first lane.
template <class E> Word wordOf(const E& element) {
  Word word;
  element.store(&word, 0, 1);
  return word;
}

// x^(2^count) · factor
template <class E> NOINLINE E squareThenMultiply(E x, u32 count, const E& factor) {
  while (count--) x = x.square();
  return x * factor;
}

// x^((p - 5) / 8), which is x^(2^252 - 3).
template <class E> NOINLINE E rootPower(const E& x) {
  // Each step doubles the run of ones in the exponent, and may add one more, until there are 250.
  E ones = x;
  for (u32 bit = 7; bit--;) {
    ones = squareThenMultiply(ones, 250 >> (bit + 1), ones);
    if (250 >> bit & 1) ones = squareThenMultiply(ones, 1, x);
  }
  return squareThenMultiply(ones, 2, x);
}

// x^(p - 2), so 0 for 0.
template <class E> E inverse(const E& x) { return squareThenMultiply(rootPower(x), 3, x.square() * x); }

}  // namespace sotto::curve25519
