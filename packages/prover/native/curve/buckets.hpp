// Sums points into buckets by affine additions, a batch of which shares one inversion.
//
// A point that arrives at an empty bucket waits there. One that finds another waiting leaves with it, as a
// pair of the next batch, and their sum arrives later like any other point. So the pairs of a batch never
// conflict, however unevenly the buckets fill, and nothing needs sorting.
#pragma once
#include "point.hpp"

namespace sotto {

// The address of a packed point, with the low bit set for its negative. Zero is the point at infinity.
template <class G> struct SignedPoint {
  uintptr_t bits;

  static SignedPoint to(const Packed<G>* point, bool negative = false) {
    return {uintptr_t(point) | negative};
  }
  explicit operator bool() const { return bits; }
  Packed<G>* point() const { return reinterpret_cast<Packed<G>*>(bits & ~uintptr_t(1)); }
  bool negative() const { return bits & 1; }
  Affine<G> affine() const {
    if (!bits) return {};
    return negative() ? -point()->unpack() : point()->unpack();
  }
};

// Fails if some lane is zero.
NOINLINE inline bool invertLanes(FqLanes& lanes) {
  Word packed[LANES];
  Fq values[LANES], scratch[LANES];
  lanes.store(Strided(packed));
  for (u32 i = 0; i < LANES; i++)
    if ((values[i] = FqLanes::unpack(packed[i])).isZero()) return false;
  invertAll(values, scratch, LANES);
  for (u32 i = 0; i < LANES; i++) packed[i] = FqLanes::pack(values[i]);
  lanes = FqLanes::load(Strided(packed));
  return true;
}

template <class G> class Buckets {
 public:
  using Point = SignedPoint<G>;

  explicit Buckets(size_t count)
      : waiting_(count),
        sums_(count + 3 * BATCH),
        free_(sums_.size() + 1),
        pairs_(BATCH + LANES),
        steps_(BATCH / LANES) {
    clear();
  }

  void clear() {
    waiting_.zero();
    freeCount_ = sums_.size();
    for (size_t i = 0; i < freeCount_; i++) free_[i] = &sums_[freeCount_ - 1 - i];
  }

  // `point` is finite, and must stay in place until `clear`.
  INLINE void add(size_t bucket, Point point) {
    next_ = arrive(waiting_.data(), next_, u32(bucket), point);
    while (next_ == &pairs_[BATCH]) next_ = flush(next_);
  }

  // Adds each point, with its digit's sign, to the bucket of its digit's size. A zero digit skips it.
  void addByDigits(const Packed<G>* points, const i16* digits, size_t count) {
    Point* const waiting = waiting_.data();
    Pair *const full = &pairs_[BATCH], *next = next_;
    for (size_t i = 0; i < count; i++) {
      const i32 digit = digits[i];
      if (!digit) continue;
      next = arrive(waiting, next, __builtin_abs(digit), Point::to(points + i, digit < 0));
      while (next == full) next = flush(next);
    }
    next_ = next;
  }

  void finish() {
    while (next_ != pairs_.data()) next_ = flush(next_);
  }

  // A bucket's sum, after `finish`.
  Point operator[](size_t bucket) const { return waiting_[bucket]; }

 private:
  using Elements = typename G::Elements;
  static constexpr u32 BATCH = 1024 / G::DEGREE, AHEAD = 16;

  // The sum takes the sign of `first`, so only `second` is ever negated.
  struct Pair {
    Point first, second;
    Packed<G>* sum;
    u32 bucket;
  };
  // What one vector of pairs keeps between the two passes of the shared inversion.
  struct Step {
    Elements run;
    FqLanes productBefore, norm[G::DEGREE - 1];
  };
  struct Operands {
    Word *first[LANES], *second[LANES], *sum[LANES];
    u32 opposite = 0;

    INLINE explicit Operands(const Pair* pairs) {
      UNROLL for (u32 i = 0; i < LANES; i++) {
        first[i] = pairs[i].first.point()->coordinate;
        second[i] = pairs[i].second.point()->coordinate;
        sum[i] = pairs[i].sum->coordinate;
        opposite |= u32((pairs[i].first.bits ^ pairs[i].second.bits) & 1) << i;
      }
    }
  };

  // Without a branch, since whether a point is waiting is a coin toss.
  static INLINE Pair* arrive(Point* waiting, Pair* next, u32 bucket, Point point) {
    const Point other = waiting[bucket];
    const uintptr_t paired = other.bits != 0;
    next->first = other, next->second = point, next->bucket = bucket;
    waiting[bucket].bits = point.bits & (paired - 1);
    return next + paired;
  }

  // Adds the pairs before `end`, and returns the end of the pairs that their sums have formed.
  NOINLINE Pair* flush(Pair* end) {
    Pair *const pairs = pairs_.data(), *next = pairs;
    Point* const waiting = waiting_.data();
    Packed<G>** freeEnd = &free_[freeCount_];
    const size_t count = end - pairs;
    for (size_t i = 0; i < count; i++) pairs[i].sum = *--freeEnd;
    if (!addPairs(count)) addPairs(setAsideEqualX(count));

    const uintptr_t start = uintptr_t(sums_.data()), bytes = sums_.size() * sizeof(Packed<G>);
    auto recycle = [&](Packed<G>* point) {
      *freeEnd = point;
      freeEnd += uintptr_t(point) - start < bytes;
    };
    for (size_t i = 0; i < count; i++) {
      const Pair pair = pairs[i];
      recycle(pair.first.point());
      recycle(pair.second.point());
      if (pair.bucket == CANCELLED) recycle(pair.sum);
      else next = arrive(waiting, next, pair.bucket, Point::to(pair.sum, pair.first.negative()));
    }
    freeCount_ = freeEnd - free_.data();
    return next;
  }

  // Fails, having written no sum, if the two points of some pair have the same x.
  NOINLINE bool addPairs(size_t count) {
    if (!count) return true;
    const size_t vectors = divideUp(count, LANES);
    Pair last[LANES];
    for (size_t i = 0; i < LANES; i++) last[i] = pairs_[min((vectors - 1) * LANES + i, count - 1)];
    auto operandsAt = [&](size_t i) { return Operands(i + 1 < vectors ? &pairs_[i * LANES] : last); };

    FqLanes product = FqLanes::broadcast(FqLanes::pack(Fq::one()));
    for (size_t i = 0; i < vectors; i++) {
      if (i * LANES + AHEAD + LANES <= count) prefetch(&pairs_[i * LANES + AHEAD]);
      const Operands operands = operandsAt(i);
      Step& step = steps_[i];
      step.run = Elements::load(operands.second, 0).looseSubtract(Elements::load(operands.first, 0));
      step.productBefore = product;
      if constexpr (G::DEGREE == 1) product = product * step.run;
      else product = product * (step.norm[0] = step.run.norm());
    }
    if (!invertLanes(product)) return false;

    // The inverses get a pass of their own: each addition is one long chain, and the processor can overlap
    // two chains only when they are short.
    for (size_t i = vectors; i--;) {
      Step& step = steps_[i];
      const FqLanes inverse = product * step.productBefore;
      if constexpr (G::DEGREE == 1) product = product * step.run, step.run = inverse;
      else product = product * step.norm[0], step.run = step.run.inverseFromNorm(inverse);
    }
    for (size_t i = 0; i < vectors; i++) {
      const Operands operands = operandsAt(i);
      const Elements y1 = Elements::load(operands.first, G::DEGREE);
      const Elements y2 = Elements::load(operands.second, G::DEGREE).negateWhere(operands.opposite);
      const Elements slope = y2.looseSubtract(y1) * steps_[i].run;
      const Elements x1 = Elements::load(operands.first, 0), x2 = Elements::load(operands.second, 0);
      const Elements xSum = x1 + x2, x = slope.square() - xSum;
      const Elements y = slope * x1.looseSubtract(x) - y1;
      x.store(operands.sum, 0);
      y.store(operands.sum, G::DEGREE);
    }
    return true;
  }

  static INLINE void prefetch(const Pair* pairs) {
    UNROLL for (u32 i = 0; i < LANES; i++) {
      __builtin_prefetch(pairs[i].first.point());
      __builtin_prefetch(pairs[i].second.point());
    }
  }

  // Settles the rare pairs that double or cancel, moves them to the end, and returns how many others remain.
  NOINLINE size_t setAsideEqualX(size_t count) {
    for (size_t i = count; i--;) {
      Pair pair = pairs_[i];
      const Affine<G> first = pair.first.affine(), second = pair.second.affine();
      if (!(first.x == second.x)) continue;
      const Jacobian<G> sum = Jacobian<G>::from(first) + Jacobian<G>::from(second);
      if (sum.isInfinity()) pair.bucket = CANCELLED;
      else *pair.sum = Packed<G>::from(pair.first.negative() ? -sum.affine() : sum.affine());
      pairs_[i] = pairs_[--count];
      pairs_[count] = pair;
    }
    return count;
  }

  static constexpr u32 CANCELLED = ~u32(0);
  Buffer<Point> waiting_;
  // Room for a sum in every bucket, and for both operands and the result of every pair.
  Buffer<Packed<G>> sums_;
  Buffer<Packed<G>*> free_;
  Buffer<Pair> pairs_;
  Buffer<Step> steps_;
  size_t freeCount_ = 0;
  Pair* next_ = pairs_.data();
};

}  // namespace sotto
