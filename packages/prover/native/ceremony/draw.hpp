// Scalars and points from a seed. Verifiers draw a beacon's secret and each challenge point again, so these
// must consume the stream exactly as snarkjs does.
#pragma once
#include "../curve/point.hpp"

namespace sotto::ceremony {

// Eight big-endian words.
struct Seed {
  u32 word[8];
};

// The ChaCha20 key stream, a word at a time.
class Stream {
 public:
  explicit Stream(const Seed& seed, u32 nonce = 0) {
    for (int i = 0; i < 8; i++) input_[4 + i] = __builtin_bswap32(seed.word[i]);
    input_[15] = nonce;
  }
  ~Stream() { wipe(this, sizeof *this); }

  u32 next() {
    if (used_ % 16 == 0) refill();
    return block_[used_++ % 16];
  }

 private:
  void refill() {
    input_[12] = u32(used_ / 16);
    for (int i = 0; i < 16; i++) block_[i] = input_[i];
    // Even rounds mix the columns, and odd rounds the diagonals.
    for (u32 round = 0; round < 20; round++)
      for (u32 column = 0; column < 4; column++) {
        auto at = [&](u32 row) -> u32& { return block_[4 * row + (column + round % 2 * row) % 4]; };
        auto mix = [](u32& sum, u32 addend, u32& target, int turn) {
          target ^= sum += addend;
          target = target << turn | target >> (32 - turn);
        };
        mix(at(0), at(1), at(3), 16), mix(at(2), at(3), at(1), 12);
        mix(at(0), at(1), at(3), 8), mix(at(2), at(3), at(1), 7);
      }
    for (int i = 0; i < 16; i++) block_[i] += input_[i];
  }

  u32 input_[16] = {0x61707865, 0x3320646e, 0x79622d32, 0x6b206574}, block_[16];
  u64 used_ = 0;
};

// The bits drawn are the element's Montgomery form.
template <class F> F drawElement(Stream& stream) {
  Word word;
  do {
    for (u64& limb : word.limb) {
      limb = u64(stream.next()) << 32;
      limb |= stream.next();
    }
    word.limb[3] &= ~u64(0) >> 2;
  } while (!(word < F::Prime::value));
  return {word};
}

template <> inline Fq2 drawElement<Fq2>(Stream& stream) {
  return {drawElement<Fq>(stream), drawElement<Fq>(stream)};
}

// A square root where there is one. q is 3 modulo 4.
inline Fq tryRoot(const Fq& value) { return power(value, (BasePrime::value + Word{{1}}) >> 2); }

// (x + yi)² = a + bi makes x² one of (a ± |a + bi|) / 2.
inline Fq2 tryRoot(const Fq2& value) {
  const Fq size = tryRoot(value.norm()), half = Fq::from({{2}}).inverse();
  const Fq first = (value.real + size) * half;
  Fq x = tryRoot(first);
  if (!(x.square() == first)) x = tryRoot(first - size);
  return {x, value.imaginary * half * x.inverse()};
}

inline bool isUpperHalf(const Fq& value) { return BasePrime::value >> 1 < value.plain(); }
inline bool isUpperHalf(const Fq2& value) {
  return isUpperHalf(value.imaginary.isZero() ? value.real : value.imaginary);
}

// A point of the group, whose logarithm nobody knows.
template <class G> Affine<G> drawPoint(Stream& stream) {
  using Element = typename G::Element;
  for (;;) {
    const Element x = drawElement<Element>(stream);
    const bool upper = stream.next() & 1;
    const Element square = x.square() * x + G::b(), y = tryRoot(square);
    if (!(y.square() == square)) continue;
    const Affine<G> point{x, isUpperHalf(y) == upper ? y : -y};
    if (G::DEGREE == 1) return point;
    constexpr Word cofactor = BasePrime::value + BasePrime::value - ScalarPrime::value;
    return (Jacobian<G>::from(point) * cofactor).affine();
  }
}

}  // namespace sotto::ceremony
