// Everything that TypeScript can ask for, the same through Node-API and through WebAssembly.
// Integers cross as plain little-endian words, and points as their coordinates, real part first.
#pragma once
#include "curve/fixedBase.hpp"
#include "groth16/prove.hpp"
#include "groth16/witnessFile.hpp"
#include "probe.hpp"
#include "walletOperations.hpp"
#include "witnessProgram.hpp"

namespace sotto {

namespace operations {

// A coordinate of q or more stays as it is, for `isOnCurve` to refuse.
template <class G> Affine<G> readPoint(Bytes bytes, size_t firstWord) {
  return Affine<G>::fromCoordinates([&](u32 i) {
    const Word word = bytes.read<Word>(32 * (firstWord + i));
    return word < BasePrime::value ? Fq::from(word) : Fq{word};
  });
}

template <class G> Word* writePoint(Word* out, const Affine<G>& point) {
  for (u32 i = 0; i < 2 * G::DEGREE; i++) *out++ = Fq{point.coordinate(i)}.plain();
  return out;
}

// A .zkey file; the share's index and count.
inline Failure loadKey(Call& call) {
  if (call.option[0] >= call.option[1]) return MISUSED;
  call.loaded = new ProvingKey;
  return call.loaded->read(call.crew, call.input[0], {call.option[0], call.option[1]});
}

// A .wtns file → this share's sums, then the public signals.
inline Failure sum(Call& call) {
  if (!call.key) return MISUSED;
  Buffer<Word> witness;
  if (Failure failure = readWitness(call.input[0], call.key->wires, witness)) return failure;
  constexpr size_t sumWords = sizeof(Sums) / sizeof(Word);
  Word* out = call.reply<Word>(sumWords + call.key->publicSignals);
  for (size_t i = 0; i < call.key->publicSignals; i++) out[sumWords + i] = witness[i + 1];
  return computeSums(call.crew, *call.key, witness, *reinterpret_cast<Sums*>(out));
}

// Every share's answer to `sum`, and 128 random bytes → a proof that the key accepts, then the public
// signals.
inline Failure finish(Call& call) {
  if (!call.key) return MISUSED;
  const Bytes shares = call.input[0];
  const size_t signalBytes = 32 * size_t(call.key->publicSignals), stride = sizeof(Sums) + signalBytes;
  Buffer<Word> signals;
  if (!shares.size || shares.size % stride || call.input[1].size != 128) return MISUSED;
  if (!readScalars({shares.data + sizeof(Sums), signalBytes}, signals)) return MISUSED;
  Buffer<Sums> sums(2);
  sums.zero();
  for (size_t at = 0; at < shares.size; at += stride) {
    sums[1] = shares.read<Sums>(at);
    sums[0] = {sums[0].a + sums[1].a, sums[0].b + sums[1].b, sums[0].c + sums[1].c};
  }
  const Proof proof = blind(call.key->verification, sums[0], call.input[1]);
  if (!call.key->verification.accepts(proof, signals.data()))
    return "PROOF_NOT_VERIFIED The key does not accept its own proof: the witness breaks a constraint, or "
           "the key is damaged.";
  Word* out =
      writePoint(writePoint(writePoint(call.reply<Word>(8 + signals.size()), proof.a), proof.b), proof.c);
  for (size_t i = 0; i < signals.size(); i++) out[i] = signals[i];
  return nullptr;
}

// α, β, γ, δ and the inputs' points; a proof; the public signals → one byte, 1 if the proof holds.
inline Failure verify(Call& call) {
  const Bytes points = call.input[0], proof = call.input[1];
  if (proof.size != 8 * 32 || points.size != 16 * 32 + 2 * call.input[2].size || points.size % 64)
    return MISUSED;
  VerificationKey key{readPoint<G1>(points, 0),
                      readPoint<G2>(points, 2),
                      readPoint<G2>(points, 6),
                      readPoint<G2>(points, 10),
                      {}};
  key.inputs.reset(points.size / 64 - 7);
  for (size_t i = 0; i < key.inputs.size(); i++) key.inputs[i] = readPoint<G1>(points, 14 + 2 * i);
  if (!key.hasValidPoints())
    return "VERIFICATION_KEY_INVALID The verification key holds a point that is not in its group.";
  Buffer<Word> signals;
  *call.reply<u8>(1) =
      readScalars(call.input[2], signals) &&
      key.accepts({readPoint<G1>(proof, 0), readPoint<G2>(proof, 2), readPoint<G1>(proof, 6)},
                  signals.data());
  return nullptr;
}

// A generator; scalars → their products, as a .zkey file holds points.
template <class G> Failure fixedBase(Call& call) {
  Buffer<Word> scalars;
  if (call.input[0].size != sizeof(Affine<G>) || !readScalars(call.input[1], scalars)) return MISUSED;
  const Affine<G> base = readPoint<G>(call.input[0], 0);
  if (base.isInfinity() || !base.isOnCurve(G::b())) return MISUSED;
  multiplyFixedBase(call.crew, base, scalars, call.reply<Affine<G>>(scalars.size()));
  return call.crew.aborted() ? ABORTED : nullptr;
}

// A program; its inputs → the wires, or nothing where the program does not hold for these inputs.
inline Failure witness(Call& call) {
  WitnessProgram program;
  if (!program.read(call.input[0], call.input[1].size / 32)) return MISUSED;
  if (!program.run(call.input[1], call.reply<Word>(program.wires()))) call.output.reset(0);
  return nullptr;
}

// Two lists of words; 0 for Fq or 1 for Fr, and whether to raise them → see `probe::field`.
inline Failure probeField(Call& call) {
  if (call.input[0].size != call.input[1].size) return MISUSED;
  Buffer<Word> a(call.input[0].size / 32), b(a.size());
  for (size_t i = 0; i < a.size(); i++)
    a[i] = call.input[0].read<Word>(32 * i), b[i] = call.input[1].read<Word>(32 * i);
  Word* results = call.reply<Word>(a.size() * probe::FIELD_RESULTS);
  (call.option[0] ? probe::field<ScalarPrime> : probe::field<BasePrime>)(a, b, call.option[1], results);
  return nullptr;
}

// Points as a .zkey file holds them; scalars → the sum of their products, in the same form.
template <class G> Failure probeMultiScalar(Call& call) {
  Buffer<Word> scalars;
  if (!readScalars(call.input[1], scalars) || call.input[0].size != scalars.size() * sizeof(Affine<G>))
    return MISUSED;
  *call.reply<Affine<G>>(1) = probe::multiScalar<G>(call.crew, call.input[0], scalars);
  return nullptr;
}

}  // namespace operations

// Where an operation works in either group, its first option is the group's number.
NOINLINE inline Failure perform(Call& call) {
  using namespace operations;
  const bool inG2 = call.option[0] == 2;
  switch (call.operation) {
    case Operation::LOAD_KEY: return loadKey(call);
    case Operation::SUM: return sum(call);
    case Operation::FINISH: return finish(call);
    case Operation::VERIFY: return verify(call);
    case Operation::FIXED_BASE: return inG2 ? fixedBase<G2>(call) : fixedBase<G1>(call);
    case Operation::WITNESS: return witness(call);
    case Operation::PROBE_FIELD: return probeField(call);
    case Operation::PROBE_MULTI_SCALAR: return inG2 ? probeMultiScalar<G2>(call) : probeMultiScalar<G1>(call);
    case Operation::PROBE_CURVE25519:
      return call.option[0] ? probeCurve25519<curve25519::Batched>(call)
                            : probeCurve25519<curve25519::Element>(call);
    case Operation::POSEIDON: return hashPoseidon(call);
    case Operation::CHAIN_SHA256: return chainSha256(call);
    case Operation::X25519: return x25519(call);
    case Operation::SCAN: return scan(call);
    case Operation::HASH_TO_CURVE: return hashToCurve(call);
    case Operation::MULTIPLY_EDWARDS: return multiplyEdwards(call);
    case Operation::SIGN: return sign(call);
  }
  return MISUSED;
}

}  // namespace sotto
