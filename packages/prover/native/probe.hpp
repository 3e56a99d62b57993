// Lets tests compare this form's arithmetic with a reference, one operation at a time.
#pragma once
#include "curve/multiScalar.hpp"

namespace sotto::probe {

constexpr size_t FIELD_RESULTS = 13;

// The last three results of `field`: ab - a - b, a - b² - b and (a - b)(a + b) - (a + b)(b - a), in wide
// lanes.
template <class Prime> void wideField(Word* x, Word* y, size_t count, Word* out) {
  using W = Wide<Prime>;
  const W u = W::load(WideStrided(x, 1, count)), v = W::load(WideStrided(y, 1, count)), sum = u.looseAdd(v);
  const W together[] = {(u * v).minus(u, v), u.minus(v.square(), v),
                        W::sumOfProducts(u.looseSubtract(v), sum, sum, v.looseSubtract(u).looseNegate())};
  for (size_t k = 0; k < 3; k++) {
    Word lanes[WIDE_LANES];
    together[k].store(WideStrided(lanes));
    for (size_t i = 0; i < count; i++)
      out[i * FIELD_RESULTS + 10 + k] = Lanes<Prime>::unpack(lanes[i]).plain();
  }
}

// For each pair of plain values: a + b, a - b, a·b, a² and 1/a singly, then the first four in lanes, and
// (±a - b)(a + b) by loose operations, with a negated in every other place. With `raised`, the lanes start
// at the top of their range where they have a choice.
template <class Prime> void field(const Buffer<Word>& a, const Buffer<Word>& b, bool raised, Word* results) {
  using F = Field<Prime>;
  using V = Lanes<Prime>;
  Buffer<Word> packedA(a.size()), packedB(a.size());
  for (size_t start = 0; start < a.size(); start += LANES) {
    const size_t count = min<size_t>(LANES, a.size() - start);
    Word x[LANES], y[LANES], *out = results + start * FIELD_RESULTS;
    for (size_t i = 0; i < count; i++) {
      const F f = F::reduce(a[start + i]), g = F::reduce(b[start + i]);
      const F singly[] = {f + g, f - g, f * g, f.square(), f.inverse()};
      for (size_t k = 0; k < 5; k++) out[i * FIELD_RESULTS + k] = singly[k].plain();
      const Word extra = raised && LANES > 1 ? Prime::value : Word{};
      packedA[start + i] = x[i] = V::pack(f) + extra, packedB[start + i] = y[i] = V::pack(g) + extra;
    }
    const V u = V::load(Strided(x, 1, count)), v = V::load(Strided(y, 1, count));
    const u32 odd = (0xaaaa >> start % 2) & ((1 << count) - 1);
    const V together[] = {u + v, u - v, u * v, u.square(),
                          u.negateWhere(odd).looseSubtract(v) * u.looseAdd(v)};
    for (size_t k = 0; k < 5; k++) {
      together[k].store(Strided(x));
      for (size_t i = 0; i < count; i++) out[i * FIELD_RESULTS + 5 + k] = V::unpack(x[i]).plain();
    }
  }
  for (size_t start = 0; start < a.size(); start += WIDE_LANES)
    wideField<Prime>(&packedA[start], &packedB[start], min<size_t>(WIDE_LANES, a.size() - start),
                     results + start * FIELD_RESULTS);
}

// The points are finite and on the curve, and the scalars are below r.
template <class G> Affine<G> multiScalar(const Crew& crew, Bytes points, const Buffer<Word>& scalars) {
  Buffer<Packed<G>> packed(scalars.size());
  MultiScalar<G> sum(crew, packed.data(), scalars.size(), scalars.size());
  for (size_t i = 0; i < scalars.size(); i++) {
    packed[i] = Packed<G>::from(points.read<Affine<G>>(i * sizeof(Affine<G>)));
    sum.setScalar(i, scalars[i]);
  }
  crew.run([&] { sum.work(); });
  return sum.sum().affine();
}

}  // namespace sotto::probe
