// Lists of points from a file that nobody trusts: reading them, and summing their multiples.
#pragma once
#include "../curve/multiScalar.hpp"
#include "draw.hpp"

namespace sotto::ceremony {

// The finite points of a list, each with its place in the list.
template <class G> struct Points {
  Buffer<Packed<G>> finite;
  Buffer<u32> place;
  size_t count = 0, listed = 0;

  // Fails at a point that is not on the curve.
  NOINLINE bool read(Bytes bytes) {
    finite.reset(bytes.size / sizeof(Affine<G>));
    place.reset(finite.size());
    const auto constant = G::b();
    for (size_t at = 0; bytes.size - at >= sizeof(Affine<G>); at += sizeof(Affine<G>), listed++) {
      const auto point = bytes.read<Affine<G>>(at);
      if (point.isInfinity()) continue;
      if (!point.isOnCurve(constant)) return false;
      finite[count] = Packed<G>::from(point);
      place[count++] = u32(listed);
    }
    return bytes.size % sizeof(Affine<G>) == 0;
  }

  bool allFinite() const { return count == listed; }

  // Σ scalarAt(place) · point
  template <class ScalarAt> Affine<G> combine(const Crew& crew, const ScalarAt& scalarAt) const {
    MultiScalar<G> sum(crew, finite.data(), count, count);
    for (size_t i = 0; i < count; i++) sum.setScalar(i, scalarAt(place[i]));
    crew.run([&] { sum.work(); });
    return sum.sum().affine();
  }
};

// Whether points of the twist all lie in G2, wrongly so with a chance of at most 2^-130.
//
// The cofactor's least prime is 10069, so one sum with long weights would hide a stray point once in 10069
// times. Among 2^13 consecutive weights at most one hides it, and ten such sums are independent.
inline bool allInG2(const Crew& crew, const Points<G2>& points, const Seed& seed) {
  constexpr u32 ROUNDS = 10, WEIGHT_BITS = 13;
  if (points.count <= 2 * ROUNDS) {
    for (size_t i = 0; i < points.count; i++)
      if (!isInG2(points.finite[i].unpack())) return false;
    return true;
  }
  u32 passed = 0;
  forRanges(crew, ROUNDS, 1, [&](size_t round, size_t) {
    Stream stream(seed, u32(round));
    const Affine<G2> sum = points.combine(
        Crew{1, crew.abortFlag}, [&](size_t) { return Word{{stream.next() >> (32 - WEIGHT_BITS)}}; });
    if (isInG2(sum)) __atomic_fetch_add(&passed, 1, __ATOMIC_RELAXED);
  });
  return passed == ROUNDS;
}

}  // namespace sotto::ceremony
