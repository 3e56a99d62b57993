// Baby Jubjub, and the EdDSA-Poseidon signature on it. No secret steers a branch or an address.
#pragma once
#include "../hash/poseidon.hpp"
#include "point.hpp"

namespace sotto::babyJub {

// The order of the prime subgroup.
struct Order {
  static constexpr Word value{
      {0x677297dc392126f1, 0xab3eedb83920ee0a, 0x370a08b6d0302b0b, 0x060c89ce5c263405}};
};

// circomlib's Base8.
constexpr Word BASE_X{{0x2893f3f6bb957051, 0x2ab8d8010534e0b6, 0x4eacb2e09d6277c1, 0x0bb77a6ad63e739b}};
constexpr Word BASE_Y{{0x4b3c257a872d7d8b, 0xfce0051fb9e13377, 0x25572e1cd16bf9ed, 0x25797203f7a0b249}};

// In place, on points of the curve as pairs of words below r.
NOINLINE inline void multiply(const Word& scalar, Word* points, size_t count) {
  withResiduesFor(count, [&](auto zero) {
    using R = decltype(zero);
    const edwards::Curve<R> curve{R::constant({{168700}}), R::constant({{168696}}), R::constant({{1}})};
    curve.multiplyAll(scalar, points, count);
  });
}

// Of two values below the order. A signature needs so few that adding and doubling is fast enough.
NOINLINE inline Word addScalars(const Word& a, const Word& b) {
  const Word sum = a + b;
  return sum - (Order::value & ~maskIfBelow(sum, Order::value));
}

// factor · number modulo the order, for a factor below it and a big-endian number of any length.
NOINLINE inline Word multiplyScalars(const Word& factor, const u8* number, size_t bytes) {
  Word product{};
  for (size_t i = 0; i < 8 * bytes; i++)
    product = addScalars(addScalars(product, product), factor & maskOf(number[i / 8] >> (7 - i % 8) & 1));
  return product;
}

// Gives R and then s. The nonce is `seed`'s 64 big-endian bytes modulo the order, or 1 in place of 0.
NOINLINE inline void sign(const Word& key, const u8* seed, const Word& message, Word* signature) {
  Word nonce = multiplyScalars({{1}}, seed, 64), hashed[] = {BASE_X, BASE_Y, BASE_X, BASE_Y, message},
       challenge;
  nonce.limb[0] |= maskIfZero(nonce) & 1;
  multiply(nonce, hashed, 1), multiply(key, hashed + 2, 1);
  poseidon::hash(hashed, 1, 5, 1, &challenge);
  u8 bigEndian[32];
  for (u32 i = 0; i < 32; i++) bigEndian[31 - i] = u8(challenge.bits(8 * i, 8));
  Word keyPart = multiplyScalars(key, bigEndian, 32);
  for (u32 i = 0; i < 3; i++) keyPart = addScalars(keyPart, keyPart);
  signature[0] = hashed[0], signature[1] = hashed[1], signature[2] = addScalars(nonce, keyPart);
}

}  // namespace sotto::babyJub
