// Edwards25519, and the hash to it that RFC 9380 names edwards25519_XMD:SHA-512_ELL2_RO_.
#pragma once
#include "../curve25519/field.hpp"
#include "../hash/sha2.hpp"
#include "point.hpp"

namespace sotto::ed25519 {

using namespace curve25519;
using Curve = edwards::Curve<Element>;
using Point = edwards::Point<Element>;

constexpr Word D{{0x75eb4dca135978a3, 0x00700a4d4141d8ab, 0x8cc740797779e898, 0x52036cee2b6ffe73}};
constexpr Word ROOT_OF_MINUS_ONE{
    {0xc4ee1b274a0ea0b0, 0x2f431806ad2fe478, 0x2b4d00993dfbd7a7, 0x2b8324804fc1df0b}};
// The even root of -486664, which scales the map from Curve25519.
constexpr Word MAP_SCALE{{0xcc6e04aaff457e06, 0xc5a1d3d14b7d1a82, 0xd27b08dc03fc4f7e, 0x0f26edf460a006bb}};

inline Curve curve() { return {constant(MINUS_ONE), constant(D), constant({{1}})}; }

// From here on, all lanes hold the same value.
NOINLINE inline u64 maskIfEqual(const Element& a, const Element& b) { return maskIfZero(wordOf(a - b)); }

// A mask of whether top / bottom is a square. If it is, `root` is its root whose lowest bit is `parity`.
NOINLINE inline u64 rootOfRatio(const Element& top, const Element& bottom, u64 parity, Element& root) {
  const Element cube = bottom.square() * bottom;
  root = top * cube * rootPower(top * cube.square() * bottom);
  copyIf(~maskIfEqual(root.square() * bottom, top), root, root * constant(ROOT_OF_MINUS_ONE));
  copyIf(maskOf((wordOf(root).limb[0] ^ parity) & 1), root, Element{} - root);
  return maskIfEqual(root.square() * bottom, top);
}

// Elligator 2 onto Curve25519, then across. The few inputs for which a denominator is zero are left out,
// since reaching one takes a preimage of SHA-512.
NOINLINE inline Point mapToCurve(const Element& r) {
  const Element j = constant({{486662}}), t = r.square() * constant({{2}}), below = t + constant({{1}});
  // The two candidates are u = -j / below and t·u, and the curve's v² at them is top / cube and t times that.
  const Element top = j * (j.square() * t - below.square()), cube = below.square() * below;
  Element u = Element{} - j, v, otherV;
  const u64 takesOther = ~rootOfRatio(top, cube, 1, v);
  rootOfRatio(top * t, cube, 0, otherV);
  copyIf(takesOther, u, u * t), copyIf(takesOther, v, otherV);
  return Curve::fromFractions(u * constant(MAP_SCALE), below * v, u - below, u + below);
}

// 48 big-endian bytes, modulo p.
NOINLINE inline Element reduceBytes(const u8* bytes) {
  Word halves[2] = {};
  for (u32 i = 0; i < 48; i++) halves[i / 24].limb[i % 24 / 8] |= u64(bytes[47 - i]) << i % 8 * 8;
  return constant(halves[0]) + constant(halves[1]) * constant({{0, 0, 0, 1}});
}

// Gives the point's x and y, and its u on Curve25519. `domain` has at most 255 bytes.
NOINLINE inline void hashToCurve(Bytes message, Bytes domain, Word* out) {
  static constexpr u8 zeros[Sha512::BLOCK_BYTES] = {}, lengthAndIndex[] = {0, 96, 0};
  auto finish = [&](Sha512& hash, u8* digest) { hash.add(domain).add(u8(domain.size)).finish(digest); };
  u8 seed[Sha512::BYTES], uniform[2 * Sha512::BYTES];
  finish(Sha512().add(zeros, sizeof zeros).add(message).add(lengthAndIndex, 3), seed);
  finish(Sha512().add(seed, sizeof seed).add(1), uniform);
  for (size_t i = 0; i < sizeof seed; i++) seed[i] ^= uniform[i];
  finish(Sha512().add(seed, sizeof seed).add(2), uniform + Sha512::BYTES);

  const Curve edwards = curve();
  Point point = edwards.add(mapToCurve(reduceBytes(uniform)), mapToCurve(reduceBytes(uniform + 48)));
  for (u32 i = 0; i < 3; i++) point = edwards.twice(point);
  const Element gap = point.z - point.y, both = inverse(point.z * gap), scale = both * gap;
  out[0] = wordOf(point.x * scale), out[1] = wordOf(point.y * scale);
  out[2] = wordOf((point.z + point.y) * point.z * both);
}

}  // namespace sotto::ed25519
