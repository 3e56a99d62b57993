// Groth16 proving: the three sums of a proof, then its blinding.
#pragma once
#include "../curve/multiScalar.hpp"
#include "provingKey.hpp"

namespace sotto {

// A proof before blinding, or one share of it. It reveals facts about the witness.
struct Sums {
  Jacobian<G1> a;
  Jacobian<G2> b;
  Jacobian<G1> c;
};

// A·B - C at the odd roots, which the key's last section turns into the quotient's commitment.
class Quotient {
 public:
  Quotient(const Crew& crew, const ProvingKey& key)
      : key_(key),
        size_(key.domain.size()),
        values_(3 * size_),
        runValues_(key.terms.runs()),
        evaluating_(crew, divideUp(runValues_.size(), RUNS_AT_ONCE)),
        shifting_(crew, size_ ? 3 : 0) {}

  // These steps run in order. Any number of threads may share `evaluate`, and `shift`.
  NOINLINE void evaluate(const Buffer<Word>& witness) {
    for (size_t task; evaluating_.take(task);) {
      const size_t begin = task * RUNS_AT_ONCE;
      key_.terms.evaluate(witness, begin, min(begin + RUNS_AT_ONCE, runValues_.size()), runValues_);
    }
  }

  // A key holds no matrix C, since a true witness makes it A·B on the domain.
  NOINLINE void multiply() {
    if (!size_) return;
    wipe(values_.data(), 2 * size_ * sizeof(Word));
    key_.terms.addToRows(runValues_, values_.data());
    const Strided at(values_.data(), 1, size_);
    for (size_t i = 0; i < size_; i += LANES)
      (FrLanes::load(at, i) * FrLanes::load(at, size_ + i)).store(at, 2 * size_ + i);
  }

  void shift() {
    for (size_t polynomial; shifting_.take(polynomial);) key_.domain.shift(&values_[polynomial * size_]);
  }

  // `begin` is a multiple of the lane count.
  NOINLINE void combine(size_t begin, size_t end) {
    // The rows carry a factor 2^256 each, and each product in lanes divides by the radix.
    const FrLanes toPlain = FrLanes::broadcast({{u64(1) << 2 * (FrLanes::RADIX_BITS - 256)}});
    const Strided at(values_.data(), 1, size_);
    for (size_t i = begin; i < end; i += LANES) {
      const FrLanes product = FrLanes::load(at, i) * FrLanes::load(at, size_ + i);
      (product.looseSubtract(FrLanes::load(at, 2 * size_ + i)) * toPlain).store(at, i);
    }
  }

  Word operator[](size_t row) const { return belowPrime<ScalarPrime>(values_[row]); }

 private:
  const ProvingKey& key_;
  const size_t size_;
  static constexpr size_t RUNS_AT_ONCE = 4096;
  Buffer<Word> values_;
  Buffer<Fr> runValues_;
  Tasks evaluating_, shifting_;
};

template <class G>
MultiScalar<G> multiScalarFor(const Crew& crew, const Query<G>& query, const Buffer<Word>& witness) {
  size_t wide = 0;
  for (size_t i = 0; i < query.count; i++)
    wide += query.scalars[i] >= witness.size() || magnitude(witness[query.scalars[i]]).limb[2];
  return MultiScalar<G>(crew, query.points.data(), query.count, wide);
}

inline Failure computeSums(const Crew& crew, const ProvingKey& key, const Buffer<Word>& witness, Sums& sums) {
  auto a = multiScalarFor(crew, key.a, witness);
  auto b = multiScalarFor(crew, key.b, witness);
  auto c = multiScalarFor(crew, key.c, witness);
  Quotient quotient(crew, key);

  // Each step leaves its results unset if it is aborted, so the next must not start.
  Tasks recoding(crew, 2);
  crew.run([&] {
    quotient.evaluate(witness);
    for (size_t task; recoding.take(task);) {
      if (task)
        for (size_t i = 0; i < key.a.count; i++) a.setScalar(i, witness[key.a.scalars[i]]);
      else
        for (size_t i = 0; i < key.b.count; i++) b.setScalar(i, witness[key.b.scalars[i]]);
    }
  });
  if (crew.aborted()) return ABORTED;

  quotient.multiply();
  crew.run([&] {
    quotient.shift();
    b.work();
    a.work();
  });
  forRanges(crew, key.domain.size(), 4096, [&](size_t begin, size_t end) { quotient.combine(begin, end); });
  forRanges(crew, key.c.count, 4096, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; i++) {
      const u32 index = key.c.scalars[i];
      c.setScalar(i, index < key.wires ? witness[index] : quotient[index - key.wires]);
    }
  });

  Tasks summing(crew, 2);
  crew.run([&] {
    c.work();
    for (size_t task; summing.take(task);) {
      if (task) sums.a = a.sum();
      else sums.b = b.sum();
    }
  });
  if (crew.aborted()) return ABORTED;
  sums.c = c.sum();
  return nullptr;
}

// Blinds by re-randomising: (A/s, s·(B + t·δ), C + t·A). A and B become uniform and independent, and the
// verifier's equation then fixes C, so the proof is distributed as the textbook's is. The textbook's way
// would cost one more multi-scalar multiplication, of B in G1. `entropy` is 128 random bytes.
inline Proof blind(const VerificationKey& key, const Sums& sums, Bytes entropy) {
  auto uniform = [&](size_t offset) {
    return Fr::reduce(entropy.read<Word>(offset)) + Fr::reduce(entropy.read<Word>(offset + 32)) * Fr{Fr::R2};
  };
  struct {
    Fr s, inverseS;
    Word t;
    Jacobian<G1> a;
    Jacobian<G2> b;
  } secret;
  secret.s = uniform(0), secret.inverseS = secret.s.inverse(), secret.t = uniform(64).plain();
  secret.a = sums.a + Jacobian<G1>::from(key.alpha);
  secret.b = sums.b + Jacobian<G2>::from(key.beta) + Jacobian<G2>::from(key.delta) * secret.t;
  const Proof proof{(secret.a * secret.inverseS.plain()).affine(), (secret.b * secret.s.plain()).affine(),
                    (sums.c + secret.a * secret.t).affine()};
  wipe(&secret, sizeof secret);
  return proof;
}

}  // namespace sotto
