// Modular inversion by Bernstein and Yang's division steps, thirty at a time. Its time depends on the value.
#pragma once
#include "word.hpp"

namespace sotto::divsteps {

constexpr i64 MASK = (1 << 30) - 1;

// Nine limbs of 30 bits. The last carries the sign.
struct Signed {
  i64 limb[9];

  static constexpr Signed from(const Word& word) {
    Signed value{};
    for (u32 i = 0; i < 9; i++) value.limb[i] = i64(word.bits(30 * i, 30));
    return value;
  }
  bool isZero() const {
    i64 any = 0;
    for (i64 part : limb) any |= part;
    return !any;
  }
  bool isNegative() const { return limb[8] < 0; }

  // this = this · scale + other · otherScale
  void combine(i64 scale, const Signed& other, i64 otherScale) {
    i64 carry = 0;
    for (int i = 0; i < 9; i++) {
      carry += limb[i] * scale + other.limb[i] * otherScale;
      limb[i] = i < 8 ? carry & MASK : carry;
      carry >>= 30;
    }
  }
};

// Thirty steps take (f, g) to (u·f + v·g, q·f + r·g) / 2^30.
struct Transition {
  i64 u = 1, v = 0, q = 0, r = 1;

  Transition(i64& delta, u64 f, u64 g) {
    for (int left = 30;;) {
      const int zeros = __builtin_ctzll(g | u64(1) << left);
      g >>= zeros;
      u *= i64(1) << zeros;
      v *= i64(1) << zeros;
      delta += zeros;
      left -= zeros;
      if (!left) return;
      if (delta > 0) {
        const u64 oldF = f;
        const i64 oldU = u, oldV = v;
        delta = -delta, f = g, u = q, v = r;
        g = 0 - oldF, q = -oldU, r = -oldV;
      }
      // No swap can come in the next 1 - delta steps, so one multiple of f clears that many bits of g.
      // f·(f² - 2) is -1/f modulo 64.
      const i64 count = min<i64>(min<i64>(1 - delta, left), 6);
      const i64 multiple = i64(g * f * (f * f - 2) & ((u64(1) << count) - 1));
      g += f * u64(multiple), q += u * multiple, r += v * multiple;
    }
  }

  // (x, y) = (u·x + v·y + xFill·p, q·x + r·y + yFill·p) / 2^30, which the caller has made exact.
  INLINE void apply(Signed& x, Signed& y, const Signed& p, i64 xFill, i64 yFill) const {
    i64 xCarry = 0, yCarry = 0;
    UNROLL for (int i = 0; i < 9; i++) {
      xCarry += u * x.limb[i] + v * y.limb[i] + xFill * p.limb[i];
      yCarry += q * x.limb[i] + r * y.limb[i] + yFill * p.limb[i];
      if (i) x.limb[i - 1] = xCarry & MASK, y.limb[i - 1] = yCarry & MASK;
      xCarry >>= 30, yCarry >>= 30;
    }
    x.limb[8] = xCarry, y.limb[8] = yCarry;
  }
};

// 1/x for a plain integer below the prime, and 0 for 0.
template <class Prime> NOINLINE Word invert(const Word& x) {
  constexpr Signed p = Signed::from(Prime::value);
  constexpr u64 factor = montgomeryFactor<Prime>();
  // Throughout, f = d·x and g = e·x modulo p. Each round lets d and e grow by at most p/2.
  Signed f = p, g = Signed::from(x), d{}, e{{1}};
  auto fill = [](i64 low) { return i64((u64(low) * factor + (1 << 29)) & MASK) - (1 << 29); };
  for (i64 delta = 1; !g.isZero();) {
    const Transition t(delta, u64(f.limb[0]), u64(g.limb[0]));
    t.apply(d, e, p, fill(t.u * d.limb[0] + t.v * e.limb[0]), fill(t.q * d.limb[0] + t.r * e.limb[0]));
    t.apply(f, g, p, 0, 0);
  }
  if (f.isNegative()) d.combine(-1, p, 0);
  while (!d.isNegative()) d.combine(1, p, -1);
  while (d.isNegative()) d.combine(1, p, 1);

  Word inverse{};
  for (u32 i = 0; i < 9; i++) {
    const u32 index = 30 * i / 64, shift = 30 * i % 64;
    inverse.limb[index] |= u64(d.limb[i]) << shift;
    if (shift > 34 && index < 3) inverse.limb[index + 1] |= u64(d.limb[i]) >> (64 - shift);
  }
  return inverse;
}

}  // namespace sotto::divsteps
