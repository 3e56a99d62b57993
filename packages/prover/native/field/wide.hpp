// `Wide<Prime>` is two `Lanes` that take each step together, for long runs of independent work. One product
// is a chain of dependent instructions, and a processor looks too short a way ahead to overlap it with the
// next.
#pragma once
#include "lanes.hpp"

namespace sotto {

#ifdef __wasm__
template <class P> using Wide = Lanes<P>;
#else
template <class P> struct Wide {
  using Half = Lanes<P>;
  static constexpr u32 LANES = 2 * Half::LANES;

  Half half[2];

  static INLINE Wide load(const Word* const* lanes, size_t offset = 0) {
    return {{Half::load(lanes, offset), Half::load(lanes + Half::LANES, offset)}};
  }
  INLINE void store(Word* const* lanes, size_t offset = 0) const {
    half[0].store(lanes, offset), half[1].store(lanes + Half::LANES, offset);
  }
  static Wide broadcast(const Word& packed) { return {{Half::broadcast(packed), Half::broadcast(packed)}}; }

  INLINE Wide operator+(const Wide& other) const { return {{half[0] + other[0], half[1] + other[1]}}; }
  INLINE Wide operator-(const Wide& other) const { return {{half[0] - other[0], half[1] - other[1]}}; }
  INLINE Wide minus(const Wide& first, const Wide& second) const {
    return {{half[0].minus(first[0], second[0]), half[1].minus(first[1], second[1])}};
  }
  INLINE Wide looseAdd(const Wide& other) const {
    return {{half[0].looseAdd(other[0]), half[1].looseAdd(other[1])}};
  }
  INLINE Wide looseSubtract(const Wide& other) const {
    return {{half[0].looseSubtract(other[0]), half[1].looseSubtract(other[1])}};
  }
  INLINE Wide looseNegate() const { return {{half[0].looseNegate(), half[1].looseNegate()}}; }
  INLINE Wide negateWhere(u32 lanes) const {
    return {{half[0].negateWhere(lanes % (1 << Half::LANES)), half[1].negateWhere(lanes >> Half::LANES)}};
  }

#ifdef SOTTO_IFMA
  INLINE Wide operator*(const Wide& other) const {
    Wide result;
    simd::multiply<P, 2>(result.limbs(), limbs(), other.limbs());
    return result;
  }
  INLINE Wide square() const {
    Wide result;
    simd::square<P, 2>(result.limbs(), limbs());
    return result;
  }
  static INLINE Wide sumOfProducts(const Wide& a, const Wide& b, const Wide& c, const Wide& d) {
    Wide result;
    simd::sumOfProducts<P, 2>(result.limbs(), a.limbs(), b.limbs(), c.limbs(), d.limbs());
    return result;
  }
  INLINE simd::Vector* limbs() const { return reinterpret_cast<simd::Vector*>(const_cast<Wide*>(this)); }
#else
  INLINE Wide operator*(const Wide& other) const { return {{half[0] * other[0], half[1] * other[1]}}; }
  INLINE Wide square() const { return {{half[0].square(), half[1].square()}}; }
  static INLINE Wide sumOfProducts(const Wide& a, const Wide& b, const Wide& c, const Wide& d) {
    return {{Half::sumOfProducts(a[0], b[0], c[0], d[0]), Half::sumOfProducts(a[1], b[1], c[1], d[1])}};
  }
#endif

  INLINE const Half& operator[](u32 index) const { return half[index]; }
};
#endif

using FqWide = Wide<BasePrime>;
using FrWide = Wide<ScalarPrime>;
constexpr u32 WIDE_LANES = FqWide::LANES;
using WideStrided = Addresses<WIDE_LANES>;

}  // namespace sotto
