// Points of y² = x³ + b, one at a time.
#pragma once
#include "../field/quadratic.hpp"

namespace sotto {

struct G1 {
  using Element = Fq;
  using Elements = FqWide;
  static constexpr u32 DEGREE = 1;
  static Fq b() { return Fq::from({{3}}); }
};

struct G2 {
  using Element = Fq2;
  using Elements = Quadratic<FqWide>;
  static constexpr u32 DEGREE = 2;
  // The twist is by ξ = 9 + i.
  static Fq2 xi() { return {Fq::from({{9}}), Fq::one()}; }
  static Fq2 b() { return xi().inverse().scale(G1::b()); }
};

// Laid out as in a snarkjs key, where (0, 0) is the point at infinity.
template <class G> struct Affine {
  typename G::Element x, y;

  bool isInfinity() const { return x.isZero() && y.isZero(); }
  Affine operator-() const { return {x, -y}; }

  // Whether bytes from outside are a point. `b` is `G::b()`, which is slow to make for each point.
  NOINLINE bool isOnCurve(const typename G::Element& b) const {
    for (u32 i = 0; i < 2 * G::DEGREE; i++)
      if (!(coordinate(i) < BasePrime::value)) return false;
    return isInfinity() || y.square() == x.square() * x + b;
  }

  Word coordinate(u32 index) const {
    return Bytes{reinterpret_cast<const u8*>(this), sizeof *this}.read<Word>(32 * index);
  }

  template <class CoordinateAt> static Affine fromCoordinates(const CoordinateAt& at) {
    if constexpr (G::DEGREE == 1) return {at(0), at(1)};
    else return {{at(0), at(1)}, {at(2), at(3)}};
  }
};

// A finite point with packed coordinates, ready to be loaded into a lane.
template <class G> struct Packed {
  Word coordinate[2 * G::DEGREE];

  static NOINLINE Packed from(const Affine<G>& point) {
    Packed packed;
    for (u32 i = 0; i < 2 * G::DEGREE; i++) packed.coordinate[i] = FqLanes::pack({point.coordinate(i)});
    return packed;
  }
  bool hasSameX(const Packed& other) const {
    for (u32 i = 0; i < G::DEGREE; i++)
      if (belowPrime<BasePrime>(coordinate[i]) != belowPrime<BasePrime>(other.coordinate[i])) return false;
    return true;
  }
  NOINLINE Affine<G> unpack() const {
    return Affine<G>::fromCoordinates([&](u32 i) { return FqLanes::unpack(coordinate[i]); });
  }
};

// (x/z², y/z³), or infinity where z is 0.
template <class G> struct Jacobian {
  using Element = typename G::Element;
  Element x, y, z;

  static Jacobian from(const Affine<G>& point) {
    return point.isInfinity() ? Jacobian{} : Jacobian{point.x, point.y, Element::one()};
  }
  bool isInfinity() const { return z.isZero(); }

  NOINLINE Affine<G> affine() const { return affine(z.inverse()); }
  Affine<G> affine(const Element& inverseZ) const {
    const Element squared = inverseZ.square();
    return {x * squared, y * squared * inverseZ};
  }

  NOINLINE Jacobian doubled() const {
    const Element xx = x.square(), slope = xx + xx + xx;
    const Element twoY = y + y, twoYY = twoY * y, s = (x + x) * twoYY, fourYYYY = twoYY.square();
    const Element newX = slope.square() - s - s;
    return {newX, slope * (s - newX) - fourYYYY - fourYYYY, twoY * z};
  }

  NOINLINE Jacobian operator+(const Jacobian& other) const {
    if (isInfinity()) return other;
    if (other.isInfinity()) return *this;
    const Element zz = z.square(), otherZZ = other.z.square();
    const Element u = x * otherZZ, s = y * otherZZ * other.z;
    const Element run = other.x * zz - u, rise = other.y * zz * z - s;
    if (run.isZero()) return rise.isZero() ? doubled() : Jacobian{};
    const Element run2 = run.square(), run3 = run2 * run, v = u * run2;
    const Element newX = rise.square() - run3 - v - v;
    return {newX, rise * (v - newX) - s * run3, z * other.z * run};
  }

  NOINLINE Jacobian operator*(const Word& scalar) const {
    Jacobian multiples[16] = {}, result{};
    for (int i = 1; i < 16; i++) multiples[i] = multiples[i - 1] + *this;
    for (int offset = 252; offset >= 0; offset -= 4)
      result = result.doubled().doubled().doubled().doubled() + multiples[scalar.bits(offset, 4)];
    return result;
  }
};

// The twist has other points than G2, whereas G1 is its whole curve.
inline bool isInG2(const Affine<G2>& point) {
  return point.isOnCurve(G2::b()) && (Jacobian<G2>::from(point) * ScalarPrime::value).isInfinity();
}

}  // namespace sotto
