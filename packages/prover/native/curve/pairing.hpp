// The optimal ate pairing. It runs once for a proof, so it is written to be short.
#pragma once
#include "point.hpp"

namespace sotto::pairing {

// The curve's parameter x, and the low 64 bits of the 65-bit loop count 6x + 2.
constexpr u64 X = 4965661367192848881, LOOP = 6 * X + 2;
// (q - 1) / 6
constexpr Word SIXTH{{0x34b017592414d4e1, 0xee9591c2e6bda1c2, 0xf40d60f3c0403964, 0x0810b7bdd032f006}};

// Fq2[w] / (w⁶ - ξ)
struct Fq12 {
  Fq2 c[6];

  static Fq12 one() { return {{Fq2::one()}}; }

  // Skips the zero coefficients of `other`, of which a line has three.
  NOINLINE Fq12 operator*(const Fq12& other) const {
    Fq2 wide[11] = {};
    for (int j = 0; j < 6; j++) {
      if (other.c[j].isZero()) continue;
      for (int i = 0; i < 6; i++) wide[i + j] = wide[i + j] + c[i] * other.c[j];
    }
    return fold(wide);
  }

  NOINLINE Fq12 square() const {
    Fq2 wide[11] = {};
    for (int i = 0; i < 6; i++) {
      const Fq2 twice = c[i] + c[i];
      wide[2 * i] = wide[2 * i] + c[i].square();
      for (int j = i + 1; j < 6; j++) wide[i + j] = wide[i + j] + twice * c[j];
    }
    return fold(wide);
  }

  // The power q⁶, which is the inverse once the first part of the final power is done.
  Fq12 conjugate() const { return {{c[0], -c[1], c[2], -c[3], c[4], -c[5]}}; }

  // The power q^times, where `gamma` is w^(q - 1).
  NOINLINE Fq12 frobenius(const Fq2& gamma, int times) const {
    Fq12 result;
    Fq2 factor = Fq2::one();
    for (int i = 0; i < 6; i++, factor = factor * gamma) result.c[i] = c[i].conjugate() * factor;
    return times > 1 ? result.frobenius(gamma, times - 1) : result;
  }

 private:
  static Fq12 fold(const Fq2* wide) {
    static const Fq2 xi = G2::xi();
    Fq12 result;
    for (int i = 0; i < 6; i++) result.c[i] = i < 5 ? wide[i] + wide[i + 6] * xi : wide[i];
    return result;
  }
};

struct Pair {
  Affine<G1> p;
  Affine<G2> q;
};

constexpr size_t MOST_PAIRS = 4;

// Every point is finite and of order r, so no line is vertical.
inline Fq12 millerLoop(const Pair* pairs, size_t count, const Fq2& gamma) {
  Affine<G2> t[MOST_PAIRS], q[MOST_PAIRS];
  for (size_t i = 0; i < count; i++) t[i] = q[i] = pairs[i].q;
  Fq12 f = Fq12::one();

  auto step = [&](bool doubling) NOINLINE {
    Fq2 run[MOST_PAIRS], scratch[MOST_PAIRS];
    for (size_t i = 0; i < count; i++) run[i] = doubling ? t[i].y + t[i].y : q[i].x - t[i].x;
    invertAll(run, scratch, count);
    for (size_t i = 0; i < count; i++) {
      const Fq2 xx = t[i].x.square(), slope = (doubling ? xx + xx + xx : q[i].y - t[i].y) * run[i];
      const Fq2 offset = slope * t[i].x - t[i].y, x = slope.square() - t[i].x - (doubling ? t[i].x : q[i].x);
      f = f * Fq12{{{pairs[i].p.y, {}}, -slope.scale(pairs[i].p.x), {}, offset}};
      t[i] = {x, offset - slope * x};
    }
  };

  for (int bit = 63; bit >= 0; bit--) {
    f = f.square();
    step(true);
    if (LOOP >> bit & 1) step(false);
  }
  const Fq2 gamma2 = gamma.square(), gamma3 = gamma2 * gamma;
  for (size_t i = 0; i < count; i++) q[i] = {q[i].x.conjugate() * gamma2, q[i].y.conjugate() * gamma3};
  step(false);
  for (size_t i = 0; i < count; i++) q[i] = {q[i].x.conjugate() * gamma2, -(q[i].y.conjugate() * gamma3)};
  step(false);
  return f;
}

// f^((q¹² - 1) / r)
inline Fq12 finalPower(const Fq12& f, const Fq2& gamma) {
  // f^(q⁶ - 1) is conj(f)² / n for n = f · conj(f), and n's three conjugates multiply to an element of Fq2.
  const Fq12 n = f * f.conjugate(), others = n.frobenius(gamma, 2) * n.frobenius(gamma, 4);
  const Fq12 unitary = f.conjugate().square() * others * Fq12{{(n * others).c[0].inverse()}};
  const Fq12 g = unitary.frobenius(gamma, 2) * unitary;

  // (q⁴ - q² + 1) / r = q³ + (6x² + 1)q² - (36x³ + 18x² + 12x - 1)q - (36x³ + 30x² + 18x + 2)
  auto to = [](const Fq12& base, u64 exponent) NOINLINE { return power(base, {{exponent}}); };
  const Fq12 x6 = to(to(g, X), 6), xx6 = to(x6, X), xxx36 = to(to(xx6, X), 6);
  const Fq12 shared = xxx36 * to(xx6, 3) * x6.square();
  return g.frobenius(gamma, 3) * (xx6 * g).frobenius(gamma, 2) *
         (shared.conjugate() * g).frobenius(gamma, 1) * (shared * xx6.square() * x6 * g.square()).conjugate();
}

// Whether the pairings multiply to 1. The points are in their groups.
inline bool productIsOne(const Pair (&all)[MOST_PAIRS]) {
  static const Fq2 gamma = power(G2::xi(), SIXTH);
  Pair finite[MOST_PAIRS];
  size_t count = 0;
  for (const Pair& pair : all)
    if (!pair.p.isInfinity() && !pair.q.isInfinity()) finite[count++] = pair;
  const Fq12 result = finalPower(millerLoop(finite, count, gamma), gamma);
  for (int i = 1; i < 6; i++)
    if (!result.c[i].isZero()) return false;
  return result.c[0] == Fq2::one();
}

}  // namespace sotto::pairing
