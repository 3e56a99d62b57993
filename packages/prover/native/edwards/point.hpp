// The twisted Edwards curve a·x² + y² = 1 + d·x²·y², over lanes. With a square and d not, as on both of our
// curves, one formula adds any two points, so nothing here branches on a point or a scalar.
#pragma once
#include "../secret.hpp"

namespace sotto::edwards {

// In extended coordinates: the point is (x / z, y / z), and t = x·y / z.
template <class F> struct Point { F x, y, z, t; };

template <class F> struct Curve {
  F a, d, one;

  NOINLINE Point<F> add(const Point<F>& p, const Point<F>& q) const {
    const F xx = p.x * q.x, yy = p.y * q.y, zz = p.z * q.z, dtt = p.t * q.t * d;
    return fromFractions(p.x * q.y + p.y * q.x, zz + dtt, yy - a * xx, zz - dtt);
  }

  NOINLINE Point<F> twice(const Point<F>& p) const {
    const F axx = a * p.x.square(), yy = p.y.square(), zz = p.z.square(), xy = p.x * p.y, sum = axx + yy;
    return fromFractions(xy + xy, sum, yy - axx, zz + zz - sum);
  }

  NOINLINE static Point<F> fromFractions(const F& x, const F& belowX, const F& y, const F& belowY) {
    return {x * belowY, y * belowX, belowX * belowY, x * y};
  }

  // Four bits at a time. Every entry of the table is read at every step.
  NOINLINE Point<F> multiply(const Point<F>& point, const Word& scalar) const {
    Point<F> multiples[16], product{{}, one, one, {}};
    multiples[0] = product;
    for (u32 i = 1; i < 16; i++) multiples[i] = add(multiples[i - 1], point);
    for (u32 window = 64; window--;) {
      for (u32 i = 0; i < 4; i++) product = twice(product);
      Point<F> chosen = multiples[0];
      for (u32 i = 1; i < 16; i++) copyIf(maskIfZero(scalar.bits(4 * window, 4) ^ i), chosen, multiples[i]);
      product = add(product, chosen);
    }
    return product;
  }

  // In place, on points of the curve as pairs of plain words.
  NOINLINE void multiplyAll(const Word& scalar, Word* points, size_t count) const {
    for (size_t at = 0; at < count; at += F::LANES, points += 2 * F::LANES) {
      const size_t lanes = min<size_t>(F::LANES, count - at);
      const F x = F::load(points, 2, lanes), y = F::load(points + 1, 2, lanes);
      const Point<F> product = multiply({x, y, one, x * y}, scalar);
      const F scale = inverse(product.z);
      (product.x * scale).store(points, 2, lanes), (product.y * scale).store(points + 1, 2, lanes);
    }
  }
};

}  // namespace sotto::edwards
