// A key's matrices A and B, as runs: the neighbouring entries that go to one row of one matrix.
//
// Circom writes a linear combination out wherever it is used, and an S-box uses its input three times. A run
// that repeats a recent one, or its negative, keeps no terms, and takes that one's value.
#pragma once
#include "../field/field.hpp"

namespace sotto {

// Its coefficient is scaled by 2^512.
struct Term {
  u32 wire;
  Word coefficient;
};

class Matrices {
 public:
  static constexpr size_t ENTRY_BYTES = 44;

  // The section holds a count, and then whole entries.
  NOINLINE Failure read(Bytes section, u32 rows, u32 wires) {
    const size_t count = section.size / ENTRY_BYTES;
    auto entryAt = [&](size_t i) { return Bytes{section.data + 4 + i * ENTRY_BYTES, ENTRY_BYTES}; };
    auto startsRun = [&](size_t i) { return !i || entryAt(i).read<u64>(0) != entryAt(i - 1).read<u64>(0); };
    size_t runCount = 0;
    for (size_t i = 0; i < count; i++) runCount += startsRun(i);
    runs_.reset(runCount);

    // First by their places in the section, to learn how many terms are worth keeping.
    size_t kept = 0;
    for (size_t index = 0, end = 0; index < runCount; index++) {
      const size_t begin = end;
      while (++end < count && !startsRun(end)) continue;
      const u32 matrix = entryAt(begin).read<u32>(0), row = entryAt(begin).read<u32>(4);
      if (matrix > 1 || row >= rows) return OUT_OF_RANGE;
      Run& run = runs_[index] = {matrix * rows + row, u32(begin), u32(end - begin), u32(index), false};
      for (size_t back = 1; run.count > 1 && back <= min(index, LOOK_BACK); back++) {
        const Run& other = runs_[index - back];
        if (other.count != run.count) continue;
        run.negated = termOf(entryAt(begin)).coefficient != termOf(entryAt(other.begin)).coefficient;
        size_t same = 0;
        while (same < run.count && repeats(entryAt(begin + same), entryAt(other.begin + same), run.negated))
          same++;
        if (same == run.count) run.source = u32(index - back), run.count = 0;
      }
      kept += run.count;
    }

    terms_.reset(kept);
    for (size_t index = 0, next = 0; index < runCount; index++) {
      Run& run = runs_[index];
      for (size_t i = 0; i < run.count; i++) {
        const Term term = termOf(entryAt(run.begin + i));
        if (term.wire >= wires || !(term.coefficient < ScalarPrime::value)) return OUT_OF_RANGE;
        terms_[next + i] = term;
      }
      run.begin = u32(next);
      next += run.count;
    }
    return nullptr;
  }

  size_t runs() const { return runs_.size(); }
  // How many terms are kept.
  size_t size() const { return terms_.size(); }

  // The witness is plain, so the values carry a factor 2^256.
  NOINLINE void evaluate(const Buffer<Word>& witness, size_t begin, size_t end, Buffer<Fr>& values) const {
    for (size_t index = begin; index < end; index++) {
      Fr sum{};
      for (size_t i = runs_[index].begin, last = i + runs_[index].count; i < last; i++) {
        const Word& value = witness[terms_[i].wire];
        if (!value.isZero()) sum = sum + Fr{arithmetic::multiply<ScalarPrime>(terms_[i].coefficient, value)};
      }
      values[index] = sum;
    }
  }

  // `rows` has A's rows, and then B's.
  NOINLINE void addToRows(const Buffer<Fr>& values, Word* rows) const {
    for (size_t index = 0; index < runs(); index++) {
      const Run& run = runs_[index];
      const Fr row{rows[run.target]};
      rows[run.target] =
          (!run.count && run.negated ? row - values[run.source] : row + values[run.source]).word;
    }
  }

 private:
  static constexpr size_t LOOK_BACK = 8;
  static constexpr Failure OUT_OF_RANGE =
      "PROVING_KEY_INVALID The proving key holds a coefficient that is out of range.";

  // `source` is the run's own index, unless it has no terms.
  struct Run {
    u32 target, begin, count, source;
    bool negated;
  };

  static INLINE Term termOf(Bytes entry) { return {entry.read<u32>(8), entry.read<Word>(12)}; }

  // The negative of a coefficient in range is in range too, but for zero's.
  static INLINE bool repeats(Bytes entry, Bytes original, bool negated) {
    const Term a = termOf(entry), b = termOf(original);
    if (a.wire != b.wire) return false;
    if (!negated) return a.coefficient == b.coefficient;
    return !b.coefficient.isZero() && a.coefficient + b.coefficient == ScalarPrime::value;
  }

  Buffer<Run> runs_;
  Buffer<Term> terms_;
};

}  // namespace sotto
