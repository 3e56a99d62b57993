// Elements of the scalar field, in lanes or singly, that come and go as plain words. Nothing here branches on
// a value, which `Field` and `Lanes` do when they convert.
#pragma once
#include "../field/lanes.hpp"
#include "../secret.hpp"

namespace sotto {

template <class V> struct Residues {
  static constexpr u32 LANES = V::LANES;

  V value;

  // What `broadcast` takes.
  static Word pack(const Fr& element) { return V::pack(element); }
  static Residues broadcast(const Word& packed) { return {V::broadcast(packed)}; }
  NOINLINE static Residues constant(const Word& plain) { return broadcast(pack(Fr::from(plain))); }

  // `count` words below r, `stride` apart. Spare lanes repeat the last.
  NOINLINE static Residues load(const Word* first, size_t stride, size_t count) {
    constexpr Word radixSquared = powerOfTwo<ScalarPrime>(2 * V::RADIX_BITS);
    return Residues{V::load(Strided(const_cast<Word*>(first), stride, count))} * broadcast(radixSquared);
  }

  NOINLINE void store(Word* first, size_t stride, size_t count) const {
    Word plain[sotto::LANES];
    (*this * broadcast({{1}})).value.store(Strided(plain));
    for (size_t i = 0; i < count; i++) {
      first[i * stride] = plain[i] - (ScalarPrime::value & ~maskIfBelow(plain[i], ScalarPrime::value));
    }
  }

  // These are left for the compiler to inline or not, which keeps the build short.
  Residues operator+(const Residues& other) const { return {value + other.value}; }
  Residues operator-(const Residues& other) const { return {value - other.value}; }
  Residues operator*(const Residues& other) const { return {value * other.value}; }
  Residues square() const { return {value.square()}; }

  // The sum of `elements[i] · packed[i]`.
  NOINLINE static Residues dot(const Residues* elements, const Word* packed, u32 count) {
    if constexpr (LANES > 1) {
      if (count > 1) {
        const Residues pair{V::sumOfProducts(elements[0].value, broadcast(packed[0]).value, elements[1].value,
                                             broadcast(packed[1]).value)};
        return count > 2 ? pair + dot(elements + 2, packed + 2, count - 2) : pair;
      }
    }
    Residues sum = elements[0] * broadcast(packed[0]);
    for (u32 i = 1; i < count; i++) sum = sum + elements[i] * broadcast(packed[i]);
    return sum;
  }
};

// By Fermat's little theorem, so 0 for 0.
template <class V> NOINLINE Residues<V> inverse(const Residues<V>& x) {
  constexpr Word exponent = ScalarPrime::value - Word{{2}};
  Residues<V> result = x;
  for (u32 bit = 253; bit--;) {
    result = result.square();
    if (exponent.bit(bit)) result = result * x;
  }
  return result;
}

// Calls `work` with the `Residues` that are fastest for this many items. Only in WebAssembly do lanes cost
// enough more than one element to be worth compiling both.
template <class Work> INLINE void withResiduesFor([[maybe_unused]] size_t count, const Work& work) {
#ifdef __wasm__
  if (count < 3) return work(Residues<Fr>{});
#endif
  work(Residues<FrLanes>{});
}

}  // namespace sotto
