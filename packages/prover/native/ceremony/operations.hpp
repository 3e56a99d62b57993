// The arithmetic of a ceremony. `@sotto/artifacts` reads the files, hashes and decides what is checked.
// Points cross as a .zkey file holds them, and scalars as plain little-endian words.
#pragma once
#include <string_view>

#include "../curve/pairing.hpp"
#include "constraints.hpp"
#include "points.hpp"
#include "secretProducts.hpp"
#include "sparseSums.hpp"

namespace sotto::ceremony {

struct Request {
  static constexpr u32 INPUTS = 3;
  Crew crew;
  Bytes input[INPUTS];
  Buffer<u8> output;

  template <class T> T* reply(size_t count) {
    output.reset(count * sizeof(T));
    output.zero();
    return reinterpret_cast<T*>(output.data());
  }
};

constexpr Failure REFUSED =
    "PROVER_OPTION_INVALID The ceremony's arithmetic was given a malformed point, scalar or list.";

// Points; a random seed → one byte: 0 if one is outside the group, else 1 if one is infinity, else 2.
template <class G> Failure classify(Request& request) {
  if (request.input[1].size != sizeof(Seed)) return REFUSED;
  Points<G> points;
  bool valid = points.read(request.input[0]);
  if constexpr (G::DEGREE == 2)
    valid = valid && allInG2(request.crew, points, request.input[1].read<Seed>(0));
  *request.reply<u8>(1) = valid ? 1 + points.allFinite() : 0;
  return nullptr;
}

// Points of the group; as many scalars → the sum of their products.
template <class G> Failure combine(Request& request) {
  Points<G> points;
  Buffer<Word> scalars;
  if (!points.read(request.input[0]) || !readScalars(request.input[1], scalars)) return REFUSED;
  if (scalars.size() != points.listed) return REFUSED;
  *request.reply<Affine<G>>(1) = points.combine(request.crew, [&](size_t i) { return scalars[i]; });
  return nullptr;
}

// Two lists of finite points of G1 → their differences.
inline Failure subtract(Request& request) {
  Points<G1> a, b;
  if (!a.read(request.input[0]) || !b.read(request.input[1])) return REFUSED;
  if (!a.allFinite() || !b.allFinite() || a.count != b.count) return REFUSED;
  Buckets<G1> sums(a.count + 1);
  for (size_t i = 0; i < a.count; i++) {
    sums.add(i, SignedPoint<G1>::to(&a.finite[i]));
    sums.add(i, SignedPoint<G1>::to(&b.finite[i], true));
  }
  sums.finish();
  Affine<G1>* out = request.reply<Affine<G1>>(a.count);
  for (size_t i = 0; i < a.count; i++) out[i] = sums[i].affine();
  return nullptr;
}

// A polynomial's 2^k coefficients → its values at the powers of snarkjs's 2^k-th root of unity.
inline Failure evaluate(Request& request) {
  Buffer<Word> coefficients;
  if (!readScalars(request.input[0], coefficients)) return REFUSED;
  const size_t size = coefficients.size();
  if (!size || size & (size - 1) || size > 1 << 28) return REFUSED;
  const u32 bits = __builtin_ctzll(size);
  Fr* values = request.reply<Fr>(size);
  for (size_t i = 0; i < size; i++) {
    size_t reversed = 0;
    for (u32 bit = 0; bit < bits; bit++) reversed |= (i >> bit & 1) << (bits - 1 - bit);
    values[reversed] = {coefficients[i]};
  }
  // The map is linear, so plain values go in and come out though the roots are in Montgomery form.
  const Fr root = power(Fr::from({{5}}), ScalarPrime::value >> bits);
  Buffer<Fr> roots(size / 2);
  for (size_t i = 0; i < size / 2; i++) roots[i] = i ? roots[i - 1] * root : Fr::one();
  for (size_t half = 1; half < size; half *= 2)
    for (size_t start = 0, stride = size / 2 / half; start < size; start += 2 * half)
      for (size_t i = 0; i < half; i++) {
        const Fr low = values[start + i], high = values[start + half + i] * roots[i * stride];
        values[start + i] = low + high, values[start + half + i] = low - high;
      }
  return nullptr;
}

// Claims that b is to a in G1 as d is to c in G2 → a byte for each: 1 if it holds, among finite points.
inline Failure sameRatios(Request& request) {
  struct Claim {
    Affine<G1> a, b;
    Affine<G2> c, d;
  };
  if (request.input[0].size % sizeof(Claim)) return REFUSED;
  u8* holds = request.reply<u8>(request.input[0].size / sizeof(Claim));
  forRanges(request.crew, request.output.size(), 1, [&](size_t i, size_t) {
    const auto [a, b, c, d] = request.input[0].read<Claim>(i * sizeof(Claim));
    if (a.isInfinity() || b.isInfinity() || c.isInfinity() || d.isInfinity()) return;
    holds[i] = a.isOnCurve(G1::b()) && b.isOnCurve(G1::b()) && isInG2(c) && isInG2(d) &&
               pairing::productIsOne({{a, d}, {-b, c}});
  });
  return nullptr;
}

// A seed → a point of G2.
inline Failure challengePoint(Request& request) {
  if (request.input[0].size != sizeof(Seed)) return REFUSED;
  Stream stream(request.input[0].read<Seed>(0));
  *request.reply<Affine<G2>>(1) = drawPoint<G2>(stream);
  return nullptr;
}

// A contributor's seed; one byte, how many secrets it makes → for each, a point of G1 and its multiple.
inline Failure publicKeys(Request& request) {
  if (request.input[0].size != sizeof(Seed) || request.input[1].size != 1) return REFUSED;
  Stream stream(request.input[0].read<Seed>(0));
  Buffer<Word> secrets(request.input[1].data[0]);
  for (size_t i = 0; i < secrets.size(); i++) secrets[i] = drawElement<Fr>(stream).plain();
  Affine<G1>* out = request.reply<Affine<G1>>(2 * secrets.size());
  for (size_t i = 0; i < secrets.size(); i++) {
    Packed<G1> point = Packed<G1>::from(out[2 * i] = drawPoint<G1>(stream));
    if (!multiplyBySecret(request.crew, secrets[i], &point, 1)) return REFUSED;
    out[2 * i + 1] = point.unpack();
  }
  return nullptr;
}

// A contributor's seed; points → each times the seed's first secret, or over it. The secret stays in here.
// A product with a point outside the group would give some of it away, so those are refused.
template <class G, bool DIVIDING> Failure scale(Request& request) {
  Points<G> points;
  if (request.input[0].size != sizeof(Seed) || !points.read(request.input[1])) return REFUSED;
  if constexpr (G::DEGREE == 2)
    for (size_t i = 0; i < points.count; i++)
      if (!isInG2(points.finite[i].unpack())) return REFUSED;
  Stream stream(request.input[0].read<Seed>(0));
  Buffer<Fr> secret(1);
  secret[0] = drawElement<Fr>(stream);
  // By Fermat, since the steps of `inverse` depend on the value.
  if (DIVIDING) secret[0] = power(secret[0], ScalarPrime::value - Word{{2}});
  secret[0].word = secret[0].plain();
  if (!multiplyBySecret(request.crew, secret[0].word, points.finite.data(), points.count)) return REFUSED;
  Affine<G>* out = request.reply<Affine<G>>(points.listed);
  for (size_t i = 0; i < points.count; i++) out[points.place[i]] = points.finite[i].unpack();
  return nullptr;
}

// Points → the form in which they are hashed: plain and big-endian, with imaginary parts first.
template <class G> Failure encode(Request& request) {
  const Bytes points = request.input[0];
  if (points.size % sizeof(Affine<G>)) return REFUSED;
  Word* out = request.reply<Word>(points.size / sizeof(Word));
  for (size_t i = 0; i < points.size / sizeof(Word); i++) {
    const Word plain = Fq{points.read<Word>(sizeof(Word) * (i ^ (G::DEGREE - 1)))}.plain();
    for (int limb = 0; limb < 4; limb++) out[i].limb[limb] = __builtin_bswap64(plain.limb[3 - limb]);
  }
  return nullptr;
}

// A .r1cs file; the Lagrange points of τ, ατ and βτ in G1; those of τ in G2 → for each wire K = βa + αb + c,
// then a for each, then b, then b in G2, then the key's coefficients.
inline Failure evaluateWires(Request& request) {
  Constraints constraints;
  Points<G1> inG1;
  Points<G2> inG2;
  if (!constraints.read(request.input[0]) || !inG1.read(request.input[1]) || !inG2.read(request.input[2]))
    return REFUSED;
  const u32 size = u32(inG2.count);
  if (!inG1.allFinite() || !inG2.allFinite() || inG1.count != 3 * inG2.count || constraints.rows() > size)
    return REFUSED;

  struct Coefficient {
    u32 matrix, row, wire;
    u8 value[sizeof(Word)];
  };
  const size_t wires = constraints.wires, pointBytes = wires * (3 * sizeof(Affine<G1>) + sizeof(Affine<G2>));
  u8* out = request.reply<u8>(pointBytes + constraints.keyTerms * sizeof(Coefficient));
  auto* const outG1 = reinterpret_cast<Affine<G1>*>(out);
  auto* const outG2 = reinterpret_cast<Affine<G2>*>(outG1 + 3 * wires);
  auto* next = reinterpret_cast<Coefficient*>(out + pointBytes);
  constraints.forTerms([&](u32 matrix, u32 row, u32 wire, const u8* value) {
    if (matrix == Constraints::C) return;
    const Fr scaled = Fr{Bytes{value, sizeof(Word)}.read<Word>(0)} * Fr{Fr::R3};
    *next = {matrix, row, wire, {}};
    __builtin_memcpy(next++->value, &scaled, sizeof scaled);
  });

  // A wire's three sums in G1 are neighbours, so that they share the tables of their rows.
  auto termsInG1 = [&](const auto& take) {
    constraints.forTerms([&](u32 matrix, u32 row, u32 wire, const u8* value) {
      take({3 * wire, (Constraints::C - matrix) * size + row, value});
      if (matrix != Constraints::C) take({3 * wire + 1 + matrix, row, value});
    });
  };
  auto termsInG2 = [&](const auto& take) {
    constraints.forTerms([&](u32 matrix, u32 row, u32 wire, const u8* value) {
      if (matrix == Constraints::B) take({wire, row, value});
    });
  };
  sparseSums(request.crew, inG1.finite, 3 * wires, termsInG1,
             [&](size_t sum) -> Affine<G1>& { return outG1[sum % 3 * wires + sum / 3]; });
  sparseSums(request.crew, inG2.finite, wires, termsInG2,
             [&](size_t sum) -> Affine<G2>& { return outG2[sum]; });
  return nullptr;
}

using Operation = Failure (*)(Request&);

// The names are those of `CeremonyOperation` in `@sotto/artifacts`.
inline Operation findOperation(std::string_view wanted) {
  constexpr std::pair<std::string_view, Operation> all[] = {
      {"classifyG1", classify<G1>},       {"classifyG2", classify<G2>},     {"combineG1", combine<G1>},
      {"combineG2", combine<G2>},         {"encodeG1", encode<G1>},         {"encodeG2", encode<G2>},
      {"multiplyG1", scale<G1, false>},   {"multiplyG2", scale<G2, false>}, {"divideG1", scale<G1, true>},
      {"subtractG1", subtract},           {"evaluate", evaluate},           {"sameRatios", sameRatios},
      {"challengePoint", challengePoint}, {"publicKeys", publicKeys},       {"evaluateWires", evaluateWires}};
  for (const auto& [name, operation] : all)
    if (name == wanted) return operation;
  return nullptr;
}

}  // namespace sotto::ceremony
