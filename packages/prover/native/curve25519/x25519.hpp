// X25519 (RFC 7748) of one secret and many points, and the trial decryption that rests on it.
// Neither the secret nor a result steers a branch or an address.
#pragma once
#include "../hash/sha2.hpp"
#include "field.hpp"

namespace sotto::curve25519 {

// The most points that `x25519` takes. They share one inversion.
constexpr size_t BATCH = 64;

// Montgomery's ladder. The product's u is x / z.
template <class E> NOINLINE __attribute__((flatten)) void ladder(const Word& scalar, const E& u, E& x, E& z) {
  x = constant<E>({{1}}), z = {};
  E nextX = u, nextZ = x;
  // The lowest bit is clear, so no swap is left to undo at the end.
  for (u32 bit = 255; bit--;) {
    const u64 differs = maskOf(scalar.bit(bit) ^ scalar.bit(bit + 1));
    swapIf(differs, x, nextX), swapIf(differs, z, nextZ);
    const E sum = x.looseAdd(z), difference = x.looseSubtract(z);
    const E cross = nextX.looseSubtract(nextZ) * sum, otherCross = nextX.looseAdd(nextZ) * difference;
    const E sumSquared = sum.square(), differenceSquared = difference.square();
    const E gap = sumSquared.looseSubtract(differenceSquared);
    const E unscaledZ = cross.looseSubtract(otherCross).square();
    nextX = cross.looseAdd(otherCross).square();
    x = sumSquared * differenceSquared;
    z = gap * gap.timesSmallPlus(121665, sumSquared);
    nextZ = unscaledZ * u;
  }
}

template <class E> NOINLINE void x25519On(Word secret, Word* points, size_t count) {
  constexpr size_t LANES = E::LANES;
  secret.limb[0] &= ~u64(7), secret.limb[3] = (secret.limb[3] & ~u64(0) >> 1) | u64(1) << 62;
  const size_t groups = divideUp(count, LANES);
  auto lanesOf = [&](size_t group) { return min(LANES, count - group * LANES); };
  E x[BATCH / LANES], z[BATCH / LANES], product = constant<E>({{1}});
  for (size_t group = 0; group < groups; group++) {
    ladder(secret, E::load(points + group * LANES, 1, lanesOf(group)), x[group], z[group]);
    // A zero would spoil the shared inversion, so x / 0 becomes 0 / 1.
    Word xs[LANES], zs[LANES];
    x[group].store(xs, 1, LANES), z[group].store(zs, 1, LANES);
    for (size_t lane = 0; lane < LANES; lane++) {
      const u64 isZero = maskIfZero(zs[lane]);
      xs[lane] = xs[lane] & ~isZero, zs[lane].limb[0] |= isZero & 1;
    }
    x[group] = E::load(xs, 1, LANES) * product, z[group] = E::load(zs, 1, LANES);
    product = product * z[group];
  }
  product = inverse(product);
  for (size_t group = groups; group--;) {
    (x[group] * product).store(points + group * LANES, 1, lanesOf(group));
    product = product * z[group];
  }
}

// In place, on up to BATCH points. One of small order gives zero.
inline void x25519(const Word& secret, Word* points, size_t count) {
  (count < 3 ? x25519On<Element> : x25519On<Batched>)(secret, points, count);
}

// A point and then a tag: the start of a note's ciphertext, or a shared secret and whether it matched.
constexpr size_t HEAD_BYTES = 33;

// For each of up to BATCH heads: the shared secret and 1 if the view tag is the one that it gives, or else
// zeros. The tag is byte 32 of SHA-512(prefix, secret, point).
NOINLINE inline void scan(const Word& key, Bytes prefix, const u8* heads, size_t count, u8* results) {
  Word shared[BATCH];
  for (size_t i = 0; i < count; i++) __builtin_memcpy(&shared[i], heads + i * HEAD_BYTES, 32);
  x25519(key, shared, count);
  for (size_t i = 0; i < count; i++, heads += HEAD_BYTES, results += HEAD_BYTES) {
    u8 digest[Sha512::BYTES];
    Sha512().add(prefix).add(&shared[i], 32).add(heads, 32).finish(digest);
    const u64 matches = maskIfZero(digest[32] ^ heads[32]) & ~maskIfZero(shared[i]);
    shared[i] = shared[i] & matches;
    __builtin_memcpy(results, &shared[i], 32);
    results[32] = u8(matches & 1);
  }
}

}  // namespace sotto::curve25519
