// F[i] / (i² + 1), the field of G2's coordinates, over single elements or over lanes.
#pragma once
#include "wide.hpp"

namespace sotto {

template <class F> struct Quadratic {
  F real, imaginary;

  static Quadratic one() { return {F::one(), F{}}; }
  bool isZero() const { return real.isZero() && imaginary.isZero(); }
  bool operator==(const Quadratic& other) const { return real == other.real && imaginary == other.imaginary; }

  NOINLINE Quadratic operator+(const Quadratic& other) const {
    return {real + other.real, imaginary + other.imaginary};
  }
  NOINLINE Quadratic operator-(const Quadratic& other) const {
    return {real - other.real, imaginary - other.imaginary};
  }
  Quadratic operator-() const { return Quadratic{} - *this; }
  Quadratic conjugate() const { return {real, -imaginary}; }
  Quadratic scale(const F& factor) const { return {real * factor, imaginary * factor}; }
  NOINLINE Quadratic inverse() const { return conjugate().scale(norm().inverse()); }

  NOINLINE Quadratic operator*(const Quadratic& other) const {
    return {F::sumOfProducts(real, other.real, imaginary, other.imaginary.looseNegate()),
            F::sumOfProducts(real, other.imaginary, imaginary, other.real)};
  }
  NOINLINE Quadratic square() const {
    return {real.looseAdd(imaginary) * real.looseSubtract(imaginary), real.looseAdd(real) * imaginary};
  }
  F norm() const { return F::sumOfProducts(real, real, imaginary, imaginary); }
  // 1/this, given 1/norm.
  Quadratic inverseFromNorm(const F& inverseNorm) const {
    return {real * inverseNorm, imaginary.looseNegate() * inverseNorm};
  }

  static NOINLINE Quadratic load(const Word* const* lanes, size_t offset) {
    return {F::load(lanes, offset), F::load(lanes, offset + 1)};
  }
  INLINE void store(Word* const* lanes, size_t offset) const {
    real.store(lanes, offset);
    imaginary.store(lanes, offset + 1);
  }
  NOINLINE Quadratic looseSubtract(const Quadratic& other) const {
    return {real.looseSubtract(other.real), imaginary.looseSubtract(other.imaginary)};
  }
  INLINE Quadratic minus(const Quadratic& first, const Quadratic& second) const {
    return {real.minus(first.real, second.real), imaginary.minus(first.imaginary, second.imaginary)};
  }
  INLINE Quadratic negateWhere(u32 lanes) const {
    return {real.negateWhere(lanes), imaginary.negateWhere(lanes)};
  }
};

using Fq2 = Quadratic<Fq>;

}  // namespace sotto
