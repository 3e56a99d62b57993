// Many finite points that all take the same affine step at once, and share its inversion.
#pragma once
#include "../curve/buckets.hpp"
#include "draw.hpp"

namespace sotto::ceremony {

// One point in each lane.
template <class G> struct PointLanes { typename G::Elements x, y; };

template <class G> class Lockstep {
 public:
  using Elements = typename G::Elements;
  using Vector = PointLanes<G>;
  // Enough to make the inversion's share small, and few enough to stay in the cache.
  static constexpr size_t MOST_POINTS = 512 / G::DEGREE, MOST_VECTORS = MOST_POINTS / WIDE_LANES;

  // Set where the points depend on a secret. Inversion's time depends on its input, which this then masks.
  Stream* masks = nullptr;

  // `pointAt(i)` is the address of a packed point.
  template <class PointAt> void load(size_t count, const PointAt& pointAt) {
    count_ = count;
    forVectors(pointAt, [](Vector& vector, Word* const* lanes) {
      vector = {Elements::load(lanes, 0), Elements::load(lanes, G::DEGREE)};
    });
  }

  template <class PointAt> void store(const PointAt& pointAt) {
    forVectors(pointAt, [](Vector& vector, Word* const* lanes) {
      vector.x.store(lanes, 0), vector.y.store(lanes, G::DEGREE);
    });
  }

  size_t vectors() const { return divideUp(count_, WIDE_LANES); }
  Vector* points() const { return points_.data(); }

  // Both curves have odd order, so no tangent is vertical.
  void twice() { step(nullptr); }

  // Fails, having changed nothing, if some point has the same x as its addend.
  bool add(const Vector* addends) { return step(addends); }

 private:
  template <class PointAt, class Visit> void forVectors(const PointAt& pointAt, const Visit& visit) {
    for (size_t i = 0; i < vectors(); i++) {
      Word* lanes[WIDE_LANES];
      for (size_t lane = 0; lane < WIDE_LANES; lane++)
        lanes[lane] = pointAt(min(i * WIDE_LANES + lane, count_ - 1))->coordinate;
      visit(points_[i], lanes);
    }
  }

  NOINLINE bool invert(FqWide& product) {
    if (!masks) return invertLanes(product);
    Word words[WIDE_LANES];
    for (Word& word : words) word = drawElement<Fq>(*masks).word;
    const FqWide mask = FqWide::load(WideStrided(words));
    product = product * mask;
    const bool inverted = invertLanes(product);
    product = product * mask;
    return inverted;
  }

  NOINLINE bool step(const Vector* addends) {
    const size_t count = vectors();
    FqWide product = FqWide::broadcast(FqLanes::pack(Fq::one()));
    for (size_t i = 0; i < count; i++) {
      runs_[i] = addends ? addends[i].x - points_[i].x : points_[i].y + points_[i].y;
      if constexpr (G::DEGREE == 1) norms_[i] = runs_[i];
      else norms_[i] = runs_[i].norm();
      before_[i] = product;
      product = product * norms_[i];
    }
    if (!invert(product)) return false;
    for (size_t i = count; i--;) {
      if constexpr (G::DEGREE == 1) runs_[i] = product * before_[i];
      else runs_[i] = runs_[i].inverseFromNorm(product * before_[i]);
      product = product * norms_[i];
    }
    for (size_t i = 0; i < count; i++) {
      const Vector& point = points_[i];
      if (addends) {
        runs_[i] = addends[i].y.looseSubtract(point.y) * runs_[i];
      } else {
        const Elements xx = point.x.square();
        runs_[i] = (xx + xx + xx) * runs_[i];
      }
    }
    for (size_t i = 0; i < count; i++) {
      Vector& point = points_[i];
      const Elements x = runs_[i].square() - (point.x + (addends ? addends[i] : point).x);
      point.y = runs_[i] * point.x.looseSubtract(x) - point.y;
      point.x = x;
    }
    return true;
  }

  size_t count_ = 0;
  Buffer<Vector> points_{MOST_VECTORS};
  Buffer<Elements> runs_{MOST_VECTORS};
  Buffer<FqWide> norms_{MOST_VECTORS}, before_{MOST_VECTORS};
};

}  // namespace sotto::ceremony
