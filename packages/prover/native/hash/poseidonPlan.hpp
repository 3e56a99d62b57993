// Derives circomlib's Poseidon constants as the Poseidon paper's generator does, and rearranges them so that
// a partial round costs two products for each word of the state, not one for each pair of words.
#pragma once
#include "../field/field.hpp"

namespace sotto::poseidon {

constexpr u32 MOST_WIDTH = 16, FULL_ROUNDS = 8;

constexpr u32 partialRoundsOf(u32 width) {
  constexpr u8 rounds[MOST_WIDTH - 1] = {56, 57, 56, 60, 60, 63, 64, 63, 60, 66, 60, 65, 70, 60, 64};
  return rounds[width - 2];
}

// The Grain shift register of 80 bits, oldest lowest. Of each pair that it makes, the first bit says whether
// the second is used.
class Grain {
 public:
  explicit Grain(u32 width) {
    const u32 seed[][2] = {
        {1, 2}, {0, 4}, {254, 12}, {width, 12}, {FULL_ROUNDS, 10}, {partialRoundsOf(width), 10}, {~0u, 30}};
    for (const auto& [value, bits] : seed)
      for (u32 bit = bits; bit--;)
        low_ = low_ >> 1 | high_ << 63, high_ = high_ >> 1 | u64(value >> bit & 1) << 15;
    for (int i = 0; i < 10; i++) advance();
  }

  // 254 bits, the first highest.
  NOINLINE Word next() {
    Word word{};
    for (u32 half = 8; half--;) word.limb[half / 2] |= take(half == 7 ? 30 : 32) << half % 2 * 32;
    return word;
  }

 private:
  u64 low_ = 0, high_ = 0, ready_ = 0;
  u32 count_ = 0;

  // The taps are far enough from the newest bit for sixteen steps at once.
  u32 advance() {
    auto tap = [&](u32 at) { return low_ >> at | high_ << (64 - at); };
    const u64 fresh = (low_ ^ tap(13) ^ tap(23) ^ tap(38) ^ tap(51) ^ tap(62)) & 0xffff;
    low_ = tap(16), high_ = fresh;
    return u32(fresh);
  }

  u64 take(u32 bits) {
    while (count_ < bits) {
      for (u32 pairs = advance(), i = 0; i < 8; i++, pairs >>= 2) {
        ready_ = ready_ << (pairs & 1) | (pairs >> 1 & pairs & 1);
        count_ += pairs & 1;
      }
    }
    count_ -= bits;
    return ready_ >> count_ & ((u64(1) << bits) - 1);
  }
};

// Where each part lies in a plan's array.
//
// Write the mixing matrix as [[m, v], [w, N]], and hold the state's words after the first as N^k·y in partial
// round k. With s the first word after its S-box, that round is then: first = m·s + v·N^k·y, and
// y += N^-(k+1)·w·s. Its other constants pass the S-box untouched, so they are carried on to the next round.
// The first word is held divided by a scale, which each round chooses so that m becomes 1.
struct Layout {
  u32 width, partialRounds = partialRoundsOf(width);
  // For each full round, its constants.
  u32 full = 0, matrix = FULL_ROUNDS * width;
  // For each partial round: one constant, the row v·N^k and the column N^-(k+1)·w, all scaled.
  u32 roundSize = 2 * width - 1;
  u32 partial = matrix + width * width;
  // The last scale, and N to the number of partial rounds. They give the state back.
  u32 restore = partial + partialRounds * roundSize;
  u32 size = restore + 1 + (width - 1) * (width - 1);
};

// out = a · b, where a has `rows` rows of `inner` and b has `inner` rows of `columns`. They may not overlap.
NOINLINE inline void multiplyMatrices(Fr* out, const Fr* a, const Fr* b, u32 rows, u32 inner, u32 columns) {
  for (u32 at = 0; at < rows * columns; at++) {
    Fr sum{};
    for (u32 k = 0; k < inner; k++) sum = sum + a[at / columns * inner + k] * b[k * columns + at % columns];
    out[at] = sum;
  }
}

// Gauss-Jordan in place. Every minor of a Cauchy matrix is invertible, so no pivot is zero.
inline void invertCauchy(Fr* matrix, u32 size) {
  for (u32 pivot = 0; pivot < size; pivot++) {
    Fr* top = matrix + pivot * size;
    const Fr scale = top[pivot].inverse();
    top[pivot] = Fr::one();
    for (u32 j = 0; j < size; j++) top[j] = top[j] * scale;
    for (Fr* row = matrix; row < matrix + size * size; row += size) {
      if (row == top) continue;
      const Fr factor = row[pivot];
      row[pivot] = {};
      for (u32 j = 0; j < size; j++) row[j] = row[j] - factor * top[j];
    }
  }
}

NOINLINE inline void makePlan(const Layout& layout, Fr* plan) {
  const u32 width = layout.width, rest = width - 1, area = rest * rest, rounds = layout.partialRounds;
  auto copy = [](Fr* to, const Fr* from, u32 count) { __builtin_memcpy(to, from, count * sizeof(Fr)); };
  Grain grain(width);
  Buffer<Fr> constants((FULL_ROUNDS + rounds) * width), scratch(3 * area + 2 * width);
  for (size_t i = 0; i < constants.size();) {
    const Word drawn = grain.next();
    if (drawn < ScalarPrime::value) constants[i++] = Fr::from(drawn);
  }
  Fr *matrix = plan + layout.matrix, *minor = scratch.data(), *inverse = minor + area,
     *spare = inverse + area;
  for (u32 i = 0; i < 2 * width; i++) spare[i] = Fr::reduce(grain.next());
  for (u32 i = 0; i < width * width; i++) matrix[i] = (spare[i / width] + spare[width + i % width]).inverse();
  for (u32 i = 0; i < area; i++) minor[i] = inverse[i] = matrix[(i / rest + 1) * width + i % rest + 1];
  invertCauchy(inverse, rest);

  Fr row[MOST_WIDTH], column[MOST_WIDTH], scale = Fr::one(), unscale = scale;
  Fr* pending = &constants[FULL_ROUNDS / 2 * width];
  const Fr overCorner = matrix[0].inverse();
  for (u32 i = 0; i < rest; i++) row[i] = matrix[i + 1], column[i] = matrix[(i + 1) * width];
  for (u32 k = 0; k < rounds; k++, pending += width) {
    Fr* round = plan + layout.partial + k * layout.roundSize;
    round[0] = pending[0] * unscale, pending[0] = {};
    multiplyMatrices(spare, matrix, pending, width, width, 1);
    for (u32 i = 0; i < width; i++) pending[width + i] = pending[width + i] + spare[i];

    const Fr boxedScale = scale.square().square() * scale;
    scale = boxedScale * matrix[0], unscale = unscale.square().square() * unscale * overCorner;
    multiplyMatrices(spare, inverse, column, rest, rest, 1), copy(column, spare, rest);
    multiplyMatrices(round + 1, row, &unscale, rest, 1, 1);
    multiplyMatrices(round + width, column, &boxedScale, rest, 1, 1);
    multiplyMatrices(spare, row, minor, 1, rest, rest), copy(row, spare, rest);
  }
  copy(plan + layout.full, constants.data(), FULL_ROUNDS / 2 * width);
  copy(plan + layout.full + FULL_ROUNDS / 2 * width, pending, FULL_ROUNDS / 2 * width);

  plan[layout.restore] = scale;
  Fr* restore = plan + layout.restore + 1;
  copy(restore, minor, area);
  for (u32 bit = 31 - __builtin_clz(rounds); bit--;) {
    multiplyMatrices(spare, restore, restore, rest, rest, rest);
    if (rounds >> bit & 1) multiplyMatrices(restore, spare, minor, rest, rest, rest);
    else copy(restore, spare, area);
  }
}

}  // namespace sotto::poseidon
