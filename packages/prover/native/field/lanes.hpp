// `Lanes<Prime>` is as many field elements as this form works on at once.
//
// In memory an element is "packed": one Word that holds x · 2^RADIX_BITS, below 2p. `pack` and `unpack`
// convert from and to `Field`. A "loose" result is cheaper, is below 4p, and may only be multiplied.
#pragma once
#include "field.hpp"
#if defined(SOTTO_IFMA)
#include "ifma.hpp"
#elif defined(__wasm__)
#include "simd128.hpp"
#endif

namespace sotto {

#if defined(SOTTO_IFMA) || defined(__wasm__)
template <class P> struct Lanes {
  using Vector = simd::Vector;
  static constexpr u32 LANES = simd::LANES, LIMBS = simd::LIMBS, BITS = simd::LIMB_BITS,
                       RADIX_BITS = LIMBS * BITS;

  Vector limb[LIMBS];

  static INLINE Lanes load(const Word* const* lanes, size_t offset = 0) {
    simd::Unsigned units[UNITS];
    simd::gather(lanes, offset, units);
    Lanes result;
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      const u32 index = i * BITS / simd::UNIT_BITS, shift = i * BITS % simd::UNIT_BITS;
      simd::Unsigned bits = units[index] >> shift;
      if (shift + BITS > simd::UNIT_BITS && index + 1 < UNITS)
        bits |= units[index + 1] << (simd::UNIT_BITS - shift);
      result.limb[i] = Vector(bits) & MASK;
    }
    return result;
  }

  INLINE void store(Word* const* lanes, size_t offset = 0) const {
    simd::Unsigned units[UNITS] = {};
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      const u32 index = i * BITS / simd::UNIT_BITS, shift = i * BITS % simd::UNIT_BITS;
      units[index] |= simd::Unsigned(limb[i]) << shift;
      if (shift + BITS > simd::UNIT_BITS && index + 1 < UNITS)
        units[index + 1] |= simd::Unsigned(limb[i]) >> (simd::UNIT_BITS - shift);
    }
    simd::scatter(lanes, offset, units);
  }

  static Lanes broadcast(const Word& packed) {
    Lanes result;
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      result.limb[i] = Vector{} + simd::Limb(packed.bits(i * BITS, BITS));
    }
    return result;
  }

  static Word pack(Field<P> element) {
    for (u32 bits = 256; bits < RADIX_BITS; bits++) element = element + element;
    return element.word;
  }
  static Field<P> unpack(const Word& packed) {
    constexpr Field<P> scale{powerOfTwo<P>(512 - RADIX_BITS)};
    return Field<P>{packed < P::value ? packed : packed - P::value} * scale;
  }

  INLINE Lanes operator+(const Lanes& other) const {
    return carried([&](u32 i) { return limb[i] + other.limb[i] - limbOf(TWICE, i); }).raised();
  }
  INLINE Lanes operator-(const Lanes& other) const {
    return carried([&](u32 i) { return limb[i] - other.limb[i]; }).raised();
  }
  // this - first - second
  INLINE Lanes minus(const Lanes& first, const Lanes& second) const {
#ifdef SOTTO_IFMA
    // The top limbs tell how many times p goes into the result plus 5p: at most 6, and at worst one too few.
    // One multiple of p then puts it in range, where two subtractions would carry four times.
    constexpr u32 TOP = LIMBS - 1;
    constexpr simd::Limb primeTop = limbOf(P::value, TOP), scale = (simd::Limb(1) << BITS) / (primeTop + 1);
    const Vector top = limb[TOP] - first.limb[TOP] - second.limb[TOP] + (5 * primeTop - 2);
    return carried([&](u32 i) {
      const Vector multiples = Vector{5, 4, 3, 2, 1, 0, -1, -2} * limbOf(P::value, i);
      return limb[i] - first.limb[i] - second.limb[i] + simd::lookUpProduct(multiples, top, scale);
    });
#else
    return *this - (first + second);
#endif
  }
  INLINE Lanes looseAdd(const Lanes& other) const {
    return carried([&](u32 i) { return limb[i] + other.limb[i]; });
  }
  INLINE Lanes looseSubtract(const Lanes& other) const {
    return carried([&](u32 i) { return limb[i] - other.limb[i] + limbOf(TWICE, i); });
  }
  // This one takes a loose value too.
  INLINE Lanes looseNegate() const {
    return carried([&](u32 i) { return limbOf(FOUR_TIMES, i) - limb[i]; });
  }
  // Negates the lanes whose bit is set. The limbs are not carried, so `looseSubtract` must come next.
  INLINE Lanes negateWhere(u32 lanes) const {
    const Vector mask = simd::laneMask(lanes);
    Lanes result;
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      result.limb[i] = ((limbOf(TWICE, i) - limb[i]) & mask) | (limb[i] & ~mask);
    }
    return result;
  }

  // The radix is over 80p, so these bring any sum of two products of loose values below 2p.
  INLINE Lanes operator*(const Lanes& other) const {
    Lanes result;
    simd::multiply<P>(result.limb, limb, other.limb);
    return result;
  }
  INLINE Lanes square() const {
    Lanes result;
    simd::square<P>(result.limb, limb);
    return result;
  }
  static INLINE Lanes sumOfProducts(const Lanes& a, const Lanes& b, const Lanes& c, const Lanes& d) {
    Lanes result;
    simd::sumOfProducts<P>(result.limb, a.limb, b.limb, c.limb, d.limb);
    return result;
  }

 private:
  static constexpr u32 UNITS = 256 / simd::UNIT_BITS;
  static constexpr simd::Limb MASK = (simd::Limb(1) << BITS) - 1;
  static constexpr Word TWICE = P::value + P::value, FOUR_TIMES = TWICE + TWICE;

  static constexpr INLINE simd::Limb limbOf(const Word& word, u32 i) {
    return simd::Limb(word.bits(i * BITS, BITS));
  }

  // Carries signed limbs upward. The top limb keeps the sign.
  template <class LimbAt> static INLINE Lanes carried(const LimbAt& limbAt) {
    Lanes result;
    Vector carry{};
    UNROLL for (u32 i = 0; i < LIMBS; i++) {
      const Vector sum = limbAt(i) + carry;
      result.limb[i] = i + 1 < LIMBS ? sum & MASK : sum;
      carry = sum >> BITS;
    }
    return result;
  }

  // Adds 2p to the lanes that are negative.
  INLINE Lanes raised() const {
    const Vector negative = limb[LIMBS - 1] >> (simd::UNIT_BITS - 1);
    return carried([&](u32 i) { return limb[i] + (negative & limbOf(TWICE, i)); });
  }
};
#else
template <class P> using Lanes = Field<P>;
#endif

using FqLanes = Lanes<BasePrime>;
using FrLanes = Lanes<ScalarPrime>;
constexpr u32 LANES = FqLanes::LANES;

// The addresses of one word in each lane. With fewer words than lanes, the last is repeated.
template <u32 COUNT> struct Addresses {
  Word* lane[COUNT];

  INLINE Addresses(Word* first, size_t stride = 1, size_t count = COUNT) {
    UNROLL for (size_t i = 0; i < COUNT; i++) lane[i] = first + min(i, count - 1) * stride;
  }
  operator Word* const*() const { return lane; }
};

using Strided = Addresses<LANES>;

}  // namespace sotto
