// SHA-256 and SHA-512 (FIPS 180-4): for the vault's digest, for view tags, and for hashing to the curve.
#pragma once
#include "../platform.hpp"

namespace sotto {

// `Unit` is u32 or u64.
template <class Unit> class Sha2 {
 public:
  static constexpr size_t BYTES = 8 * sizeof(Unit), BLOCK_BYTES = 2 * BYTES;

  NOINLINE Sha2() {
    for (u32 i = 0; i < 8; i++) state_[i] = topOf(SQUARE_ROOTS[i]);
  }

  NOINLINE Sha2& add(const void* data, size_t bytes) {
    for (const u8* from = static_cast<const u8*>(data); bytes;) {
      const size_t used = length_ % BLOCK_BYTES, piece = min(bytes, BLOCK_BYTES - used);
      __builtin_memmove(block_ + used, from, piece);
      from += piece, bytes -= piece, length_ += piece;
      if (used + piece == BLOCK_BYTES) compress();
    }
    return *this;
  }
  Sha2& add(Bytes bytes) { return add(bytes.data, bytes.size); }
  Sha2& add(u8 byte) { return add(&byte, 1); }

  NOINLINE void finish(u8* digest) {
    static constexpr u8 padding[2 * BLOCK_BYTES] = {0x80};
    // The marker's byte and the length's field, of which only the last eight bytes are not zero.
    constexpr size_t fixed = 1 + 2 * sizeof(Unit);
    const u64 bits = __builtin_bswap64(length_ * 8);
    add(padding, fixed - 8 + (BLOCK_BYTES - (length_ + fixed) % BLOCK_BYTES) % BLOCK_BYTES).add(&bits, 8);
    for (Unit& unit : state_) unit = swapped(unit);
    __builtin_memcpy(digest, state_, BYTES);
  }

 private:
  static constexpr bool IS_WIDE = sizeof(Unit) == 8;
  static constexpr u32 BITS = 8 * sizeof(Unit), ROUNDS = IS_WIDE ? 80 : 64;
  // The fractions of the roots of the first primes. SHA-256 takes the top half of each.
  static constexpr u64 SQUARE_ROOTS[8] = {0x6a09e667f3bcc908, 0xbb67ae8584caa73b, 0x3c6ef372fe94f82b,
                                          0xa54ff53a5f1d36f1, 0x510e527fade682d1, 0x9b05688c2b3e6c1f,
                                          0x1f83d9abfb41bd6b, 0x5be0cd19137e2179};
  static constexpr u64 CUBE_ROOTS[80] = {
      0x428a2f98d728ae22, 0x7137449123ef65cd, 0xb5c0fbcfec4d3b2f, 0xe9b5dba58189dbbc, 0x3956c25bf348b538,
      0x59f111f1b605d019, 0x923f82a4af194f9b, 0xab1c5ed5da6d8118, 0xd807aa98a3030242, 0x12835b0145706fbe,
      0x243185be4ee4b28c, 0x550c7dc3d5ffb4e2, 0x72be5d74f27b896f, 0x80deb1fe3b1696b1, 0x9bdc06a725c71235,
      0xc19bf174cf692694, 0xe49b69c19ef14ad2, 0xefbe4786384f25e3, 0x0fc19dc68b8cd5b5, 0x240ca1cc77ac9c65,
      0x2de92c6f592b0275, 0x4a7484aa6ea6e483, 0x5cb0a9dcbd41fbd4, 0x76f988da831153b5, 0x983e5152ee66dfab,
      0xa831c66d2db43210, 0xb00327c898fb213f, 0xbf597fc7beef0ee4, 0xc6e00bf33da88fc2, 0xd5a79147930aa725,
      0x06ca6351e003826f, 0x142929670a0e6e70, 0x27b70a8546d22ffc, 0x2e1b21385c26c926, 0x4d2c6dfc5ac42aed,
      0x53380d139d95b3df, 0x650a73548baf63de, 0x766a0abb3c77b2a8, 0x81c2c92e47edaee6, 0x92722c851482353b,
      0xa2bfe8a14cf10364, 0xa81a664bbc423001, 0xc24b8b70d0f89791, 0xc76c51a30654be30, 0xd192e819d6ef5218,
      0xd69906245565a910, 0xf40e35855771202a, 0x106aa07032bbd1b8, 0x19a4c116b8d2d0c8, 0x1e376c085141ab53,
      0x2748774cdf8eeb99, 0x34b0bcb5e19b48a8, 0x391c0cb3c5c95a63, 0x4ed8aa4ae3418acb, 0x5b9cca4f7763e373,
      0x682e6ff3d6b2b8a3, 0x748f82ee5defb2fc, 0x78a5636f43172f60, 0x84c87814a1f0ab72, 0x8cc702081a6439ec,
      0x90befffa23631e28, 0xa4506cebde82bde9, 0xbef9a3f7b2c67915, 0xc67178f2e372532b, 0xca273eceea26619c,
      0xd186b8c721c0c207, 0xeada7dd6cde0eb1e, 0xf57d4f7fee6ed178, 0x06f067aa72176fba, 0x0a637dc5a2c898a6,
      0x113f9804bef90dae, 0x1b710b35131c471b, 0x28db77f523047d84, 0x32caab7b40c72493, 0x3c9ebe0a15c9bebc,
      0x431d67c49c100d4c, 0x4cc5d4becb3e42b6, 0x597f299cfc657e2a, 0x5fcb6fab3ad6faec, 0x6c44198c4a475817};

  Unit state_[8];
  u8 block_[BLOCK_BYTES];
  u64 length_ = 0;

  static INLINE Unit topOf(u64 fraction) { return Unit(fraction >> (64 - BITS)); }
  static INLINE Unit swapped(Unit x) {
    return IS_WIDE ? Unit(__builtin_bswap64(x)) : __builtin_bswap32(u32(x));
  }
  // Each shift is given for SHA-256 and then for SHA-512.
  static INLINE Unit shift(Unit x, u32 narrow, u32 wide) { return x >> (IS_WIDE ? wide : narrow); }
  static INLINE Unit rotate(Unit x, u32 narrow, u32 wide) {
    return shift(x, narrow, wide) | x << (BITS - (IS_WIDE ? wide : narrow));
  }

  NOINLINE void compress() {
    Unit w[ROUNDS];
    __builtin_memcpy(w, block_, BLOCK_BYTES);
    Unit a = state_[0], b = state_[1], c = state_[2], d = state_[3], e = state_[4], f = state_[5],
         g = state_[6], h = state_[7];
    for (u32 i = 0; i < ROUNDS; i++) {
      if (i < 16) {
        w[i] = swapped(w[i]);
      } else {
        const Unit x = w[i - 15], y = w[i - 2];
        w[i] = w[i - 16] + (rotate(x, 7, 1) ^ rotate(x, 18, 8) ^ shift(x, 3, 7)) + w[i - 7] +
               (rotate(y, 17, 19) ^ rotate(y, 19, 61) ^ shift(y, 10, 6));
      }
      const Unit first = h + (rotate(e, 6, 14) ^ rotate(e, 11, 18) ^ rotate(e, 25, 41)) +
                         (g ^ (e & (f ^ g))) + topOf(CUBE_ROOTS[i]) + w[i];
      const Unit second =
          (rotate(a, 2, 28) ^ rotate(a, 13, 34) ^ rotate(a, 22, 39)) + ((a & b) | (c & (a | b)));
      h = g, g = f, f = e, e = d + first, d = c, c = b, b = a, a = first + second;
    }
    const Unit added[] = {a, b, c, d, e, f, g, h};
    for (u32 i = 0; i < 8; i++) state_[i] += added[i];
  }
};

using Sha256 = Sha2<u32>;
using Sha512 = Sha2<u64>;

}  // namespace sotto
