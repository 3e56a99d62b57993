// One element of a prime field, held as x · 2^256 like the elements in snarkjs's keys.
#pragma once
#include "inverse.hpp"
#if defined(SOTTO_ADX) || defined(SOTTO_IFMA)
#include "adx.hpp"
namespace sotto {
namespace arithmetic = adx;
}
#else
#include "portable.hpp"
namespace sotto {
namespace arithmetic = portable;
}
#endif

namespace sotto {

template <class P> struct Field {
  using Prime = P;
  static constexpr Word R1 = powerOfTwo<P>(256), R2 = powerOfTwo<P>(512), R3 = powerOfTwo<P>(768);

  Word word;

  static Field one() { return {R1}; }
  static Field from(const Word& plain) { return Field{plain} * Field{R2}; }
  static Field reduce(Word any) {
    while (!(any < P::value)) any = any - P::value;
    return from(any);
  }
  Word plain() const { return (*this * Field{{{1}}}).word; }
  bool isZero() const { return word.isZero(); }
  bool operator==(const Field& other) const { return word == other.word; }

  INLINE Field operator+(const Field& other) const { return {arithmetic::add<P>(word, other.word)}; }
  INLINE Field operator-(const Field& other) const { return {arithmetic::subtract<P>(word, other.word)}; }
  INLINE Field operator*(const Field& other) const { return {arithmetic::multiply<P>(word, other.word)}; }
  INLINE Field operator-() const { return Field{} - *this; }
  INLINE Field square() const { return *this * *this; }
  NOINLINE Field inverse() const { return Field{divsteps::invert<P>(word)} * Field{R3}; }

  // A single element also serves as a vector of one lane. lanes.hpp describes these members.
  static constexpr u32 LANES = 1, RADIX_BITS = 256;
  static INLINE Field load(const Word* const* lanes, size_t offset = 0) { return {lanes[0][offset]}; }
  INLINE void store(Word* const* lanes, size_t offset = 0) const { lanes[0][offset] = word; }
  static Field broadcast(const Word& packed) { return {packed}; }
  static Word pack(const Field& element) { return element.word; }
  static Field unpack(const Word& packed) { return {packed}; }
  INLINE Field looseAdd(const Field& other) const { return *this + other; }
  INLINE Field looseSubtract(const Field& other) const { return *this - other; }
  INLINE Field looseNegate() const { return -*this; }
  INLINE Field negateWhere(u32 lanes) const { return {arithmetic::negateIf<P>(word, lanes)}; }
  INLINE Field minus(const Field& first, const Field& second) const { return *this - first - second; }
  static INLINE Field sumOfProducts(const Field& a, const Field& b, const Field& c, const Field& d) {
    if constexpr (P::value != BasePrime::value) return a * b + c * d;
    else return {arithmetic::sumOfProducts(a.word, b.word, c.word, d.word)};
  }
};

using Fq = Field<BasePrime>;
using Fr = Field<ScalarPrime>;

template <class F> NOINLINE F power(const F& base, const Word& exponent) {
  F result = F::one();
  int bit = 255;
  while (bit >= 0 && !exponent.bit(bit)) bit--;
  for (; bit >= 0; bit--) {
    result = result.square();
    if (exponent.bit(bit)) result = result * base;
  }
  return result;
}

// Inverts non-zero values in place, with one inversion for them all. `scratch` is as long as `values`.
template <class F> NOINLINE void invertAll(F* values, F* scratch, size_t count) {
  F product = F::one();
  for (size_t i = 0; i < count; i++) {
    scratch[i] = product;
    product = product * values[i];
  }
  product = product.inverse();
  for (size_t i = count; i--;) {
    const F value = values[i];
    values[i] = product * scratch[i];
    product = product * value;
  }
}

}  // namespace sotto
