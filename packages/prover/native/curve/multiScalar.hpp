// Σ scalar[i] · point[i] by Pippenger's method, in three rounds of batched additions:
//
// 1. In each window, a point goes to the bucket of its digit. A zero digit costs nothing, so a scalar that
//    is 0, 1 or small stays out of most windows.
// 2. The window's buckets form a square, and are summed along its rows and its columns.
// 3. Each of those sums goes to one bucket for each set bit of its weight, which leaves 254 points to double
//    and add one at a time.
#pragma once
#include "buckets.hpp"
#include "digits.hpp"

namespace sotto {

template <class G> class MultiScalar {
 public:
  // `wideCount` is about how many scalars are not small. It only tunes the window.
  MultiScalar(const Crew& crew, const Packed<G>* points, size_t count, size_t wideCount)
      : points_(points),
        count_(count),
        width_(bestWidth(wideCount)),
        windows_(windowCount(width_)),
        slices_(u32(divideUp(crew.threads, windows_))),
        columnBits_(width_ / 2),
        lines_((1 << columnBits_) + (1 << (width_ - 1 - columnBits_)) + 1),
        stride_((count / 32 + 1) * 32 | 32),
        digits_(stride_ * windows_),
        lineSums_(windows_ * slices_ * lines_),
        linePoints_(lineSums_.size()),
        tasks_(crew, count ? windows_ * slices_ : 0) {
    linePoints_.zero();
  }

  // Every scalar, plain and below r, is set before `work`.
  void setScalar(size_t index, const Word& scalar) {
    i16* first = &digits_[index];
    forDigits(scalar, width_, [&](u32 window, i32 digit) { first[window * stride_] = i16(digit); });
  }

  // Any number of threads may call this at once. `sum` is ready when all have returned.
  NOINLINE void work() {
    size_t task;
    if (!tasks_.take(task)) return;
    Buckets<G> buckets((1 << (width_ - 1)) + 1), lines(lines_);
    do {
      fillBuckets(task, buckets);
      sumLines(task, buckets, lines);
      buckets.clear();
      lines.clear();
    } while (tasks_.take(task));
  }

  NOINLINE Jacobian<G> sum() const {
    Buckets<G> bits(windows_ * width_);
    const u32 columns = 1 << columnBits_;
    for (size_t i = 0; i < linePoints_.size(); i++) {
      if (!linePoints_[i]) continue;
      const u32 line = u32(i % lines_), window = u32(i / lines_ / slices_);
      for (u32 weight = line < columns ? line : (line - columns) << columnBits_; weight; weight &= weight - 1)
        bits.add(window * width_ + __builtin_ctz(weight), linePoints_[i]);
    }
    bits.finish();
    Jacobian<G> total{};
    for (u32 bit = windows_ * width_; bit--;) total = total.doubled() + Jacobian<G>::from(bits[bit].affine());
    return total;
  }

 private:
  using Point = SignedPoint<G>;

  // A window costs an addition for each point, and a little over one more for each bucket.
  static u32 bestWidth(size_t count) {
    auto cost = [&](u32 width) { return windowCount(width) * (u64(count) + (u64(5) << width) / 8); };
    u32 best = 4;
    for (u32 width = 5; width <= 15; width++)
      if (cost(width) < cost(best)) best = width;
    return best;
  }

  void fillBuckets(size_t task, Buckets<G>& buckets) const {
    const i16* digits = &digits_[task / slices_ * stride_];
    const size_t slice = task % slices_, begin = count_ * slice / slices_,
                 end = count_ * (slice + 1) / slices_;
    buckets.addByDigits(points_ + begin, digits + begin, end - begin);
    buckets.finish();
  }

  void sumLines(size_t task, const Buckets<G>& buckets, Buckets<G>& lines) {
    const u32 columns = 1 << columnBits_;
    for (u32 digit = 1; digit <= u32(1) << (width_ - 1); digit++) {
      if (!buckets[digit]) continue;
      if (digit % columns) lines.add(digit % columns, buckets[digit]);
      if (digit >= columns) lines.add(columns + (digit >> columnBits_), buckets[digit]);
    }
    lines.finish();
    for (size_t line = 0, i = task * lines_; line < lines_; line++, i++) {
      if (!lines[line]) continue;
      lineSums_[i] = *lines[line].point();
      linePoints_[i] = Point::to(&lineSums_[i], lines[line].negative());
    }
  }

  const Packed<G>* points_;
  const size_t count_;
  // A window is cut into slices only where there are more threads than windows.
  const u32 width_, windows_, slices_, columnBits_, lines_;
  // An odd number of cache lines between the windows' digits keeps them from evicting one another.
  const size_t stride_;
  Buffer<i16> digits_;
  Buffer<Packed<G>> lineSums_;
  Buffer<Point> linePoints_;
  Tasks tasks_;
};

}  // namespace sotto
