// The operations of a wallet: hashes, key agreement and signatures. Each takes a batch.
#pragma once
#include "call.hpp"
#include "curve25519/x25519.hpp"
#include "edwards/babyJub.hpp"
#include "edwards/ed25519.hpp"

namespace sotto::operations {

// Whether `bytes` is whole runs of `run` words, all below r. It tells nothing else about them.
NOINLINE inline bool holdsResidues(Bytes bytes, size_t run) {
  if (bytes.size % (32 * run)) return false;
  u64 valid = ~u64(0);
  for (size_t at = 0; at < bytes.size; at += 32)
    valid &= maskIfBelow(bytes.read<Word>(at), ScalarPrime::value);
  return valid;
}

inline Word* copyWords(Word* to, Bytes from) {
  if (from.size) __builtin_memcpy(to, from.data, from.size);
  return to;
}

// Words below r; how many go into each hash, and how many come out → the hashes.
inline Failure hashPoseidon(Call& call) {
  const u32 arity = call.option[0], outputs = call.option[1];
  if (!arity || arity >= poseidon::MOST_WIDTH || !outputs || outputs > arity + 1) return MISUSED;
  if (!holdsResidues(call.input[0], arity)) return MISUSED;
  Buffer<Word> words(call.input[0].size / 32);
  const size_t count = words.size() / arity;
  poseidon::hash(copyWords(words.data(), call.input[0]), count, arity, outputs,
                 call.reply<Word>(count * outputs));
  return nullptr;
}

// A digest of up to 32 bytes; messages, joined; their lengths, in four bytes each → the digest after each
// message in turn has made it the start of SHA-256(digest, message).
inline Failure chainSha256(Call& call) {
  const Bytes start = call.input[0], messages = call.input[1], lengths = call.input[2];
  if (!start.size || start.size > Sha256::BYTES || lengths.size % 4) return MISUSED;
  u8 digest[Sha256::BYTES];
  __builtin_memcpy(digest, start.data, start.size);
  size_t used = 0;
  for (size_t at = 0; at < lengths.size; at += 4) {
    const u32 length = lengths.read<u32>(at);
    if (length > messages.size - used) return MISUSED;
    Sha256().add(digest, start.size).add(messages.data + used, length).finish(digest);
    used += length;
  }
  __builtin_memcpy(call.reply<u8>(start.size), digest, start.size);
  return used == messages.size ? nullptr : MISUSED;
}

// A secret; points → X25519 of each, which is zero for a point of small order.
inline Failure x25519(Call& call) {
  if (call.input[0].size != 32 || call.input[1].size % 32) return MISUSED;
  const size_t count = call.input[1].size / 32;
  Word* points = copyWords(call.reply<Word>(count), call.input[1]);
  for (size_t at = 0; at < count; at += curve25519::BATCH)
    curve25519::x25519(call.input[0].read<Word>(0), points + at, min(curve25519::BATCH, count - at));
  return nullptr;
}

// An incoming key; the heads of ciphertexts; the prefix of a note key's hash → see `curve25519::scan`.
inline Failure scan(Call& call) {
  using curve25519::HEAD_BYTES;
  const Bytes heads = call.input[1];
  if (call.input[0].size != 32 || heads.size % HEAD_BYTES) return MISUSED;
  u8* results = call.reply<u8>(heads.size);
  forRanges(call.crew, heads.size / HEAD_BYTES, curve25519::BATCH, [&](size_t begin, size_t end) {
    curve25519::scan(call.input[0].read<Word>(0), call.input[2], heads.data + begin * HEAD_BYTES, end - begin,
                     results + begin * HEAD_BYTES);
  });
  return call.crew.aborted() ? ABORTED : nullptr;
}

// A message; a domain → see `ed25519::hashToCurve`.
inline Failure hashToCurve(Call& call) {
  if (call.input[1].size > 255) return MISUSED;
  ed25519::hashToCurve(call.input[0], call.input[1], call.reply<Word>(3));
  return nullptr;
}

// A scalar; points of the curve; 0 for Baby Jubjub or 1 for Edwards25519 → their products.
inline Failure multiplyEdwards(Call& call) {
  const Bytes given = call.input[1];
  if (call.input[0].size != 32 || given.size % 64 || call.option[0] > 1) return MISUSED;
  if (call.option[0] == 0 && !holdsResidues(given, 2)) return MISUSED;
  const Word scalar = call.input[0].read<Word>(0);
  Word* points = copyWords(call.reply<Word>(given.size / 32), given);
  if (call.option[0] == 0) babyJub::multiply(scalar, points, given.size / 64);
  else ed25519::curve().multiplyAll(scalar, points, given.size / 64);
  return nullptr;
}

// A spend key; the 64 bytes of a nonce; a message → see `babyJub::sign`.
inline Failure sign(Call& call) {
  const Bytes key = call.input[0], seed = call.input[1], message = call.input[2];
  if (key.size != 32 || seed.size != 64 || message.size != 32 || !holdsResidues(message, 1)) return MISUSED;
  if (!maskIfBelow(key.read<Word>(0), babyJub::Order::value)) return MISUSED;
  babyJub::sign(key.read<Word>(0), seed.data, message.read<Word>(0), call.reply<Word>(3));
  return nullptr;
}

// For tests. Words a and b; 1 for the form that batches use → a + b, a - b, a·b, a², and then by loose
// operations (a + b)(a - b), (a - b)² and 121665·(a - b) + b, all modulo 2^255 - 19.
template <class E> Failure probeCurve25519(Call& call) {
  using namespace curve25519;
  if (call.input[0].size != 64) return MISUSED;
  const E a = constant<E>(call.input[0].read<Word>(0)), b = constant<E>(call.input[0].read<Word>(32));
  const E gap = a.looseSubtract(b);
  const E results[] = {
      a + b, a - b, a * b, a.square(), a.looseAdd(b) * gap, gap.square(), gap.timesSmallPlus(121665, b)};
  Word* out = call.reply<Word>(7);
  for (const E& result : results) *out++ = wordOf(result);
  return nullptr;
}

}  // namespace sotto::operations
