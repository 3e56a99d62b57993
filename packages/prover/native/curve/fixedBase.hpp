// Many multiples of one point, from a table of every digit in every window. Development keys are made of
// these.
#pragma once
#include "buckets.hpp"
#include "digits.hpp"

namespace sotto {

// `base` has order r, and the scalars are plain and below r.
template <class G>
void multiplyFixedBase(const Crew& crew, const Affine<G>& base, const Buffer<Word>& scalars,
                       Affine<G>* products) {
  using Element = typename G::Element;
  const u32 width = scalars.size() < 1000 ? 4 : 9, windows = windowCount(width), row = 1 << (width - 1);

  Buffer<Jacobian<G>> firsts(windows);
  Jacobian<G> shifted = Jacobian<G>::from(base);
  for (u32 bit = 0; bit < windows * width; bit++, shifted = shifted.doubled())
    if (bit % width == 0) firsts[bit / width] = shifted;

  Buffer<Packed<G>> table(windows * row);
  forRanges(crew, windows, 1, [&](size_t window, size_t) {
    Buffer<Jacobian<G>> multiples(row);
    Buffer<Element> z(row), scratch(row);
    for (u32 i = 0; i < row; i++) {
      multiples[i] = i ? multiples[i - 1] + firsts[window] : firsts[window];
      z[i] = multiples[i].z;
    }
    invertAll(z.data(), scratch.data(), row);
    for (u32 i = 0; i < row; i++) table[window * row + i] = Packed<G>::from(multiples[i].affine(z[i]));
  });

  forRanges(crew, scalars.size(), 4096, [&](size_t begin, size_t end) {
    Buckets<G> sums(end - begin);
    for (size_t i = begin; i < end; i++)
      forDigits(scalars[i], width, [&](u32 window, i32 digit) {
        if (digit)
          sums.add(i - begin, SignedPoint<G>::to(&table[window * row + __builtin_abs(digit) - 1], digit < 0));
      });
    sums.finish();
    for (size_t i = begin; i < end; i++) products[i] = sums[i - begin].affine();
  });
}

}  // namespace sotto
