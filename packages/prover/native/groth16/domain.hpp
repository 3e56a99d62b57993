// Moves a polynomial's values from the n-th roots of unity to the odd 2n-th roots, where snarkjs's keys
// want the quotient. That is an inverse NTT, a scaling and an NTT, done here as one recursion: halving a
// block is a stage of the first transform, and joining the halves again is a stage of the second.
#pragma once
#include "../field/wide.hpp"

namespace sotto {

class Domain {
 public:
  static constexpr u32 MOST_BITS = 27;

  // `size` is a power of two, up to 2^MOST_BITS.
  void prepare(size_t size) {
    size_ = size;
    blocks_ = min<size_t>(WIDE_LANES, size);
    // 5 is the non-residue from which snarkjs takes its roots.
    const Fr shift = power(Fr::from({{5}}), ScalarPrime::value >> (__builtin_ctzll(size) + 1)),
             root = shift.square();
    bitReversedPowers(splitting_, size / 2, Fr::one(), root.inverse());
    bitReversedPowers(joining_, size / 2, Fr::one(), root);
    bitReversedPowers(scaling_, size, Fr::from({{size}}).inverse(), shift);
  }

  size_t size() const { return size_; }

  // The values are packed. The map is linear, so they may carry any common factor.
  NOINLINE void shift(Word* values) const {
    for (size_t blocks = 1; blocks < blocks_; blocks *= 2) acrossLanes(values, blocks, false);
    // From here on each lane has a block to itself.
    const size_t length = size_ / blocks_;
    const WideStrided starts(values, length, blocks_);
    Buffer<FrWide> vectors(length);
    for (size_t i = 0; i < length; i++) vectors[i] = FrWide::load(starts, i);
    withinLanes(vectors.data(), length, 1, 0);
    for (size_t i = 0; i < length; i++) vectors[i].store(starts, i);
    for (size_t blocks = blocks_ / 2; blocks; blocks /= 2) acrossLanes(values, blocks, true);
  }

 private:
  // table[i] = first · base^(i with its bits reversed)
  static void bitReversedPowers(Buffer<Word>& table, size_t count, const Fr& first, const Fr& base) {
    table.reset(count);
    if (count) table[0] = FrLanes::pack(first);
    for (size_t filled = 1; filled < count; filled *= 2) {
      const Fr step = power(base, {{count / filled / 2}});
      for (size_t i = 0; i < filled; i++) table[filled + i] = (Fr{table[i]} * step).word;
    }
  }

  static INLINE void split(FrWide& low, FrWide& high, const FrWide& twiddle) {
    const FrWide product = high * twiddle;
    high = low - product;
    low = low + product;
  }
  static INLINE void join(FrWide& low, FrWide& high, const FrWide& twiddle) {
    const FrWide difference = low.looseSubtract(high);
    low = low + high;
    high = difference * twiddle;
  }

  // One stage while there are fewer blocks than lanes: the lanes take neighbouring values.
  NOINLINE void acrossLanes(Word* values, size_t blocks, bool joining) const {
    const size_t half = size_ / blocks / 2;
    for (size_t block = 0; block < blocks; block++) {
      const FrWide twiddle = FrWide::broadcast((joining ? joining_ : splitting_)[block]);
      const WideStrided start(values + 2 * half * block, 1, half);
      for (size_t i = 0; i < half; i += WIDE_LANES) {
        FrWide low = FrWide::load(start, i), high = FrWide::load(start, half + i);
        joining ? join(low, high, twiddle) : split(low, high, twiddle);
        low.store(start, i);
        high.store(start, half + i);
      }
    }
  }

  // Each lane is by now in `parts` parts, of which `values` is number `part`.
  void withinLanes(FrWide* values, size_t length, size_t parts, size_t part) const {
    auto entry = [&](const Buffer<Word>& table)
                     NOINLINE { return FrWide::load(WideStrided(&table[part], parts, blocks_)); };
    if (length == 1) {
      values[0] = values[0] * entry(scaling_);
      return;
    }
    const size_t half = length / 2;
    FrWide twiddle = entry(splitting_);
    for (size_t i = 0; i < half; i++) split(values[i], values[half + i], twiddle);
    withinLanes(values, half, 2 * parts, 2 * part);
    withinLanes(values + half, half, 2 * parts, 2 * part + 1);
    twiddle = entry(joining_);
    for (size_t i = 0; i < half; i++) join(values[i], values[half + i], twiddle);
  }

  size_t size_ = 0, blocks_ = 0;
  Buffer<Word> splitting_, joining_, scaling_;
};

}  // namespace sotto
