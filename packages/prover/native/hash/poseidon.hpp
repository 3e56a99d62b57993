// circomlib's Poseidon, one hash in each lane. Its time and addresses do not depend on what it hashes.
#pragma once
#include "poseidonPlan.hpp"
#include "residues.hpp"

namespace sotto::poseidon {

// A width's plan, packed for R. It is made on first need and kept. Of threads that race, the first wins.
template <class R> NOINLINE const Word* planFor(const Layout& layout) {
  static Word* plans[MOST_WIDTH + 1];
  Word* known = __atomic_load_n(&plans[layout.width], __ATOMIC_ACQUIRE);
  if (known) return known;
  Buffer<Fr> elements(layout.size);
  makePlan(layout, elements.data());
  Word* made = static_cast<Word*>(allocate(layout.size * sizeof(Word)));
  for (u32 i = 0; i < layout.size; i++) made[i] = R::pack(elements[i]);
  if (__atomic_compare_exchange_n(&plans[layout.width], &known, made, false, __ATOMIC_ACQ_REL,
                                  __ATOMIC_ACQUIRE))
    return made;
  release(made);
  return known;
}

template <class R> NOINLINE R sBox(const R& word, const Word& constant) {
  const R sum = word + R::broadcast(constant);
  return sum.square().square() * sum;
}

// Multiplies `words` by the first `rows` rows of a matrix.
template <class R> NOINLINE void mix(R* words, u32 count, const Word* matrix, u32 rows) {
  R mixed[MOST_WIDTH];
  for (u32 i = 0; i < rows; i++) mixed[i] = R::dot(words, matrix + i * count, count);
  for (u32 i = 0; i < rows; i++) words[i] = mixed[i];
}

// Only the first `outputs` words of the state are finished.
template <class R> void permute(R* state, const Layout& layout, const Word* plan, u32 outputs) {
  const u32 width = layout.width;
  for (u32 full = 0; full < FULL_ROUNDS; full++) {
    for (u32 i = 0; i < width; i++) state[i] = sBox(state[i], plan[layout.full + full * width + i]);
    mix(state, width, plan + layout.matrix, full + 1 < FULL_ROUNDS ? width : outputs);
    if (full + 1 != FULL_ROUNDS / 2) continue;
    for (const Word* round = plan + layout.partial; round < plan + layout.restore;
         round += layout.roundSize) {
      const R boxed = sBox(state[0], round[0]);
      state[0] = boxed + R::dot(state + 1, round + 1, width - 1);
      for (u32 i = 1; i < width; i++) state[i] = state[i] + boxed * R::broadcast(round[width - 1 + i]);
    }
    mix(state, 1, plan + layout.restore, 1);
    mix(state + 1, width - 1, plan + layout.restore + 1, width - 1);
  }
}

// Hashes each of `count` runs of `arity` words below r, to `outputs` words.
NOINLINE inline void hash(const Word* words, size_t count, u32 arity, u32 outputs, Word* hashes) {
  withResiduesFor(count, [&](auto zero) {
    using R = decltype(zero);
    const Layout layout{arity + 1};
    const Word* plan = planFor<R>(layout);
    for (size_t at = 0; at < count; at += R::LANES) {
      const size_t lanes = min<size_t>(R::LANES, count - at);
      R state[MOST_WIDTH];
      state[0] = zero;
      for (u32 i = 0; i < arity; i++) state[i + 1] = R::load(words + at * arity + i, arity, lanes);
      permute(state, layout, plan, outputs);
      for (u32 i = 0; i < outputs; i++) state[i].store(hashes + at * outputs + i, outputs, lanes);
    }
  });
}

}  // namespace sotto::poseidon
