// A sparse matrix of scalars times a list of points: many sums, most of a few dozen terms.
//
// A stretch of the terms is done at a time. Each point that it uses gets a table of small multiples. Then,
// from the top window down, every sum is doubled in lockstep and takes one table entry for each of its terms.
#pragma once
#include "../curve/digits.hpp"
#include "lockstep.hpp"

namespace sotto::ceremony {

struct SparseTerm {
  u32 sum, point;
  // A plain word below r, at any alignment.
  const u8* scalar;
};

template <class G> class SparseStretch {
 public:
  // The terms are in the order of their sums.
  SparseStretch(const Buffer<Packed<G>>& points, const SparseTerm* terms, size_t count)
      : count_(count), digits_(count * WINDOWS), slots_(count), tables_(count), sumOf_(count) {
    Buffer<u32> tableOf(points.size());
    tableOf.zero();
    for (size_t i = 0; i < count; i++) {
      const SparseTerm& term = terms[i];
      if (!i || term.sum != terms[i - 1].sum) sumOf_[sums_++] = term.sum;
      bool needsTable = false;
      forDigits(Bytes{term.scalar, sizeof(Word)}.read<Word>(0), WIDTH, [&](u32 window, i32 digit) {
        digits_[window * count + i] = i16(digit);
        needsTable |= __builtin_abs(digit) > 1;
      });
      if (needsTable && !tableOf[term.point]) {
        tables_[tabled_++] = &points[term.point];
        tableOf[term.point] = u32(tabled_);
      }
      slots_[i] = {u32(sums_ - 1), needsTable ? tableOf[term.point] : 0, &points[term.point]};
    }
  }

  // Calls `take(sum, value)` for each sum that has a term here.
  template <class Take> void run(const Take& take) {
    fillTables();
    Buckets<G> buckets(sums_);
    Buffer<Packed<G>> values(sums_);
    Buffer<Point> totals(sums_);
    Buffer<Packed<G>*> finite(sums_);
    totals.zero();
    for (u32 window = WINDOWS; window--;) {
      size_t finiteCount = 0;
      for (size_t sum = 0; sum < sums_; sum++)
        if (totals[sum]) finite[finiteCount++] = &values[sum];
      shiftUp(finite.data(), finiteCount);
      for (size_t sum = 0; sum < sums_; sum++)
        if (totals[sum]) buckets.add(sum, totals[sum]);
      addTerms(window, buckets);
      for (size_t sum = 0; sum < sums_; sum++) {
        const Point total = buckets[sum];
        if (total) values[sum] = *total.point();
        totals[sum] = total ? Point::to(&values[sum], total.negative()) : total;
      }
      buckets.clear();
    }
    for (size_t sum = 0; sum < sums_; sum++) take(sumOf_[sum], totals[sum].affine());
  }

 private:
  using Point = SignedPoint<G>;
  static constexpr u32 WIDTH = 5, WINDOWS = windowCount(WIDTH), ENTRIES = 1 << (WIDTH - 1);
  static constexpr size_t PIECE = Lockstep<G>::MOST_POINTS;

  // Tables count from 1. A term whose digits are all 0 or ±1 has none.
  struct Slot {
    u32 sum, table;
    const Packed<G>* point;
  };

  void fillTables() {
    multiples_.reset(tabled_ * ENTRIES);
    Buffer<PointLanes<G>> once(Lockstep<G>::MOST_VECTORS);
    for (size_t start = 0; start < tabled_; start += PIECE) {
      batch_.load(min(PIECE, tabled_ - start), [&](size_t i) { return tables_[start + i]; });
      for (size_t i = 0; i < batch_.vectors(); i++) once[i] = batch_.points()[i];
      for (size_t entry = 0; entry < ENTRIES; entry++) {
        // No point of either curve has an order this small, so the addition cannot fail.
        if (entry == 1) batch_.twice();
        else if (entry) batch_.add(once.data());
        batch_.store([&](size_t i) { return &multiples_[(start + i) * ENTRIES + entry]; });
      }
    }
  }

  void shiftUp(Packed<G>* const* points, size_t count) {
    for (size_t start = 0; start < count; start += PIECE) {
      auto pointAt = [&](size_t i) { return points[start + i]; };
      batch_.load(min(PIECE, count - start), pointAt);
      for (u32 bit = 0; bit < WIDTH; bit++) batch_.twice();
      batch_.store(pointAt);
    }
  }

  void addTerms(u32 window, Buckets<G>& buckets) const {
    for (size_t i = 0; i < count_; i++) {
      const i32 digit = digits_[window * count_ + i];
      if (!digit) continue;
      const Slot& slot = slots_[i];
      const Packed<G>* multiple =
          slot.table ? &multiples_[size_t(slot.table - 1) * ENTRIES + __builtin_abs(digit) - 1] : slot.point;
      buckets.add(slot.sum, Point::to(multiple, digit < 0));
    }
    buckets.finish();
  }

  const size_t count_;
  size_t sums_ = 0, tabled_ = 0;
  Buffer<i16> digits_;
  Buffer<Slot> slots_;
  Buffer<Packed<G>*> tables_;
  Buffer<u32> sumOf_;
  Buffer<Packed<G>> multiples_;
  Lockstep<G> batch_;
};

// Sets `resultAt(sum)` for each sum below `sums`. `forTerms(visit)` gives the same terms at each call.
template <class G, class ForTerms, class ResultAt>
void sparseSums(const Crew& crew, const Buffer<Packed<G>>& points, size_t sums, const ForTerms& forTerms,
                const ResultAt& resultAt) {
  Buffer<size_t> next(sums + 1);
  next.zero();
  forTerms([&](const SparseTerm& term) { next[term.sum + 1]++; });
  for (size_t sum = 0; sum < sums; sum++) next[sum + 1] += next[sum], resultAt(sum) = {};
  Buffer<SparseTerm> terms(next[sums]);
  forTerms([&](const SparseTerm& term) { terms[next[term.sum]++] = term; });

  // A stretch's first sum may have begun in the one before, so it is kept apart and added afterwards.
  constexpr size_t STRETCH = 16384;
  Buffer<Affine<G>> firsts(divideUp(terms.size(), STRETCH));
  firsts.zero();
  forRanges(crew, terms.size(), STRETCH, [&](size_t begin, size_t end) {
    SparseStretch<G>(points, &terms[begin], end - begin).run([&](u32 sum, const Affine<G>& value) {
      (sum == terms[begin].sum ? firsts[begin / STRETCH] : resultAt(sum)) = value;
    });
  });
  for (size_t i = 0; i < firsts.size(); i++) {
    Affine<G>& result = resultAt(terms[i * STRETCH].sum);
    result = (Jacobian<G>::from(result) + Jacobian<G>::from(firsts[i])).affine();
  }
}

}  // namespace sotto::ceremony
