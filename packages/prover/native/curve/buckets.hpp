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
NOINLINE inline bool invertLanes(FqWide& lanes) {
  // A packed word read as a `Field` is its value times a constant, which one product at the end makes up for.
  constexpr Word correction = powerOfTwo<BasePrime>(3 * FqLanes::RADIX_BITS - 512);
  Fq values[WIDE_LANES], scratch[WIDE_LANES];
  const WideStrided words(&values[0].word);
  lanes.store(words);
  for (Fq& value : values) {
    value.word = belowPrime<BasePrime>(value.word);
    if (value.isZero()) return false;
  }
  invertAll(values, scratch, WIDE_LANES);
  lanes = FqWide::load(words) * FqWide::broadcast(correction);
  return true;
}

template <class G> class Buckets {
 public:
  using Point = SignedPoint<G>;

  NOINLINE explicit Buckets(size_t count)
      : waiting_(count),
        sums_(count + 3 * BATCH),
        free_(sums_.size() + 1),
        pairs_(BATCH + 1),
        operands_(BATCH / WIDE_LANES),
        steps_(BATCH / WIDE_LANES) {
    clear();
  }

  NOINLINE ~Buckets() {}

  NOINLINE void clear() {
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
      // The point is not read until its batch is full, by when it can have reached the cache.
      for (u32 line = 0; line < G::DEGREE; line++) __builtin_prefetch(&points[i].coordinate[2 * line], 0, 2);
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
  static constexpr u32 BATCH = (LANES > 4 ? 2048 : 1024) / G::DEGREE;

  // The sum takes the sign of `first`, so only `second` is ever negated.
  struct Pair {
    Point first, second;
    Packed<G>* sum;
    u32 bucket;
  };
  // What one vector of pairs keeps between the two passes of the shared inversion.
  struct Step {
    Elements run;
    FqWide productBefore, norm[G::DEGREE - 1];
  };
  // One vector of pairs, in the form that lanes load from.
  struct Operands {
    Word *first[WIDE_LANES], *second[WIDE_LANES], *sum[WIDE_LANES];
    u32 opposite;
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
    const size_t vectors = divideUp(count, WIDE_LANES);
    listOperands(count);

    FqWide product = FqWide::broadcast(FqLanes::pack(Fq::one()));
    for (size_t i = 0; i < vectors; i++) {
      const Operands& operands = operands_[i];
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
      const FqWide inverse = product * step.productBefore;
      if constexpr (G::DEGREE == 1) product = product * step.run, step.run = inverse;
      else product = product * step.norm[0], step.run = step.run.inverseFromNorm(inverse);
    }
    for (size_t i = 0; i < vectors; i++) {
      const Operands& operands = operands_[i];
      const Elements y1 = Elements::load(operands.first, G::DEGREE);
      const Elements y2 = Elements::load(operands.second, G::DEGREE).negateWhere(operands.opposite);
      const Elements slope = y2.looseSubtract(y1) * steps_[i].run;
      const Elements x1 = Elements::load(operands.first, 0), x2 = Elements::load(operands.second, 0);
      const Elements x = slope.square().minus(x1, x2);
      const Elements y = slope * x1.looseSubtract(x) - y1;
      x.store(operands.sum, 0);
      y.store(operands.sum, G::DEGREE);
    }
    return true;
  }

  // The last pair is repeated to fill its vector.
  void listOperands(size_t count) {
    Pair* const pairs = pairs_.data();
    Pair last[WIDE_LANES];
    const size_t whole = count / WIDE_LANES;
    for (size_t lane = 0; lane < WIDE_LANES; lane++)
      last[lane] = pairs[min(whole * WIDE_LANES + lane, count - 1)];
    for (size_t i = 0; i < divideUp(count, WIDE_LANES); i++) {
      const Pair* vector = i < whole ? pairs + i * WIDE_LANES : last;
      Operands& operands = operands_[i];
      u32 opposite = 0;
      UNROLL for (u32 lane = WIDE_LANES; lane--;) {
        const Pair pair = vector[lane];
        operands.first[lane] = pair.first.point()->coordinate;
        operands.second[lane] = pair.second.point()->coordinate;
        operands.sum[lane] = pair.sum->coordinate;
        opposite = 2 * opposite + ((pair.first.bits ^ pair.second.bits) & 1);
      }
      operands.opposite = opposite;
    }
  }

  // Settles the rare pairs that double or cancel, moves them to the end, and returns how many others remain.
  NOINLINE size_t setAsideEqualX(size_t count) {
    for (size_t i = count; i--;) {
      Pair pair = pairs_[i];
      if (!pair.first.point()->hasSameX(*pair.second.point())) continue;
      const Jacobian<G> sum =
          Jacobian<G>::from(pair.first.affine()) + Jacobian<G>::from(pair.second.affine());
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
  Buffer<Operands> operands_;
  Buffer<Step> steps_;
  size_t freeCount_ = 0;
  Pair* next_ = pairs_.data();
};

}  // namespace sotto
