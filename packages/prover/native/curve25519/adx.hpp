// The twin of limbs.hpp for x86-64 with MULX and ADX. An element is any four limbs of 64 bits, and a carry
// out of the top comes back as 38, which is 2^256 modulo p. field.hpp describes the members.
#pragma once
#include "../secret.hpp"

namespace sotto::curve25519 {

struct Element {
  static constexpr u32 LANES = 1;

  Word word;

  static Element load(const Word* first, size_t, size_t) {
    Element result{*first};
    result.word.limb[3] &= LOW_63;
    return result;
  }

  NOINLINE void store(Word* first, size_t, size_t) const {
    constexpr Word p{{~u64(18), ~u64(0), ~u64(0), LOW_63}};
    const Word small = folded(word.limb[0], word.limb[1], word.limb[2], word.limb[3], 0).word;
    *first = small - (p & ~maskIfBelow(small, p));
  }

  // Every result but a loose one is below 2^255 + 2^23, so one correction of 38 is always enough.
  INLINE Element looseAdd(const Element& other) const {
    u64 t0 = word.limb[0], t1 = word.limb[1], t2 = word.limb[2], t3 = word.limb[3], fix;
    asm("addq %[b0], %[t0]; adcq %[b1], %[t1]; adcq %[b2], %[t2]; adcq %[b3], %[t3];"
        "sbbq %[fix], %[fix]; andq $38, %[fix]; addq %[fix], %[t0]"
        : [t0] "+&r"(t0), [t1] "+&r"(t1), [t2] "+&r"(t2), [t3] "+&r"(t3), [fix] "=&r"(fix)
        : [b0] "rm"(other.word.limb[0]), [b1] "rm"(other.word.limb[1]), [b2] "rm"(other.word.limb[2]),
          [b3] "rm"(other.word.limb[3])
        : "cc");
    return {{{t0, t1, t2, t3}}};
  }
  INLINE Element looseSubtract(const Element& other) const {
    u64 t0 = word.limb[0], t1 = word.limb[1], t2 = word.limb[2], t3 = word.limb[3], fix;
    asm("subq %[b0], %[t0]; sbbq %[b1], %[t1]; sbbq %[b2], %[t2]; sbbq %[b3], %[t3];"
        "sbbq %[fix], %[fix]; andq $38, %[fix];"
        "subq %[fix], %[t0]; sbbq $0, %[t1]; sbbq $0, %[t2]; sbbq $0, %[t3]"
        : [t0] "+&r"(t0), [t1] "+&r"(t1), [t2] "+&r"(t2), [t3] "+&r"(t3), [fix] "=&r"(fix)
        : [b0] "rm"(other.word.limb[0]), [b1] "rm"(other.word.limb[1]), [b2] "rm"(other.word.limb[2]),
          [b3] "rm"(other.word.limb[3])
        : "cc");
    return {{{t0, t1, t2, t3}}};
  }
  NOINLINE Element operator+(const Element& other) const { return looseAdd(other).timesSmallPlus(1, {}); }
  NOINLINE Element operator-(const Element& other) const {
    return looseSubtract(other).timesSmallPlus(1, {});
  }

  // The ladder inlines these two, which makes it a third faster.
  Element operator*(const Element& other) const {
    u64 t[8] = {};
    UNROLL for (u32 i = 0; i < 4; i++) t[i + 4] =
        addRow(t[i], t[i + 1], t[i + 2], t[i + 3], word, other.word.limb[i]);
    return multiplyAdd({{t[0], t[1], t[2], t[3]}}, {{t[4], t[5], t[6], t[7]}}, 38);
  }

  Element square() const {
    u64 t0, t1, t2, t3, t4, t5, t6, t7, low, high;
    // The products of different limbs; then twice those, on one carry chain, plus the squares, on the other.
    asm("movq (%[a]), %%rdx; mulx 8(%[a]), %[t1], %[t2]; mulx 16(%[a]), %[low], %[t3]; addq %[low], %[t2];"
        "mulx 24(%[a]), %[low], %[t4]; adcq %[low], %[t3];"
        "movq 24(%[a]), %%rdx; mulx 8(%[a]), %[low], %[t5]; adcq %[low], %[t4];"
        "mulx 16(%[a]), %[low], %[t6]; adcq %[low], %[t5]; adcq $0, %[t6];"
        "movq 8(%[a]), %%rdx; mulx 16(%[a]), %[low], %[high];"
        "addq %[low], %[t3]; adcq %[high], %[t4]; adcq $0, %[t5]; adcq $0, %[t6];"
        "xorl %k[t7], %k[t7];"
        "movq (%[a]), %%rdx; mulx %%rdx, %[t0], %[high]; adcx %[t1], %[t1]; adox %[high], %[t1];"
        "movq 8(%[a]), %%rdx; mulx %%rdx, %[low], %[high];"
        "adcx %[t2], %[t2]; adox %[low], %[t2]; adcx %[t3], %[t3]; adox %[high], %[t3];"
        "movq 16(%[a]), %%rdx; mulx %%rdx, %[low], %[high];"
        "adcx %[t4], %[t4]; adox %[low], %[t4]; adcx %[t5], %[t5]; adox %[high], %[t5];"
        "movq 24(%[a]), %%rdx; mulx %%rdx, %[low], %[high];"
        "adcx %[t6], %[t6]; adox %[low], %[t6]; adcx %[t7], %[t7]; adox %[high], %[t7]"
        : [t0] "=&r"(t0), [t1] "=&r"(t1), [t2] "=&r"(t2), [t3] "=&r"(t3), [t4] "=&r"(t4), [t5] "=&r"(t5),
          [t6] "=&r"(t6), [t7] "=&r"(t7), [low] "=&r"(low), [high] "=&r"(high)
        : [a] "r"(this)
        : "rdx", "cc", "memory");
    return multiplyAdd({{t0, t1, t2, t3}}, {{t4, t5, t6, t7}}, 38);
  }

  INLINE Element timesSmallPlus(u32 factor, const Element& addend) const {
    return multiplyAdd(addend.word, word, factor);
  }

 private:
  static constexpr u64 LOW_63 = ~u64(0) >> 1;

  // t0 … t3 += x · y. It gives the fifth limb.
  static INLINE u64 addRow(u64& t0, u64& t1, u64& t2, u64& t3, const Word& x, u64 y) {
    u64 low, top;
    asm("xorl %k[low], %k[low];"
        "mulx %[x0], %[low], %[top]; adox %[low], %[t0]; adcx %[top], %[t1];"
        "mulx %[x1], %[low], %[top]; adox %[low], %[t1]; adcx %[top], %[t2];"
        "mulx %[x2], %[low], %[top]; adox %[low], %[t2]; adcx %[top], %[t3];"
        "mulx %[x3], %[low], %[top]; adox %[low], %[t3];"
        "movl $0, %k[low]; adcx %[low], %[top]; adox %[low], %[top]"
        : [t0] "+&r"(t0), [t1] "+&r"(t1), [t2] "+&r"(t2), [t3] "+&r"(t3), [top] "=&r"(top), [low] "=&r"(low)
        : [x0] "rm"(x.limb[0]), [x1] "rm"(x.limb[1]), [x2] "rm"(x.limb[2]), [x3] "rm"(x.limb[3]), "d"(y)
        : "cc");
    return top;
  }

  // Brings the bits from 255 up, of which there are few, back down.
  static INLINE Element folded(u64 t0, u64 t1, u64 t2, u64 t3, u64 top) {
    const u64 excess = 19 * (top + top + (t3 >> 63));
    t3 &= LOW_63;
    asm("addq %[excess], %[t0]; adcq $0, %[t1]; adcq $0, %[t2]; adcq $0, %[t3]"
        : [t0] "+&r"(t0), [t1] "+&r"(t1), [t2] "+&r"(t2), [t3] "+&r"(t3)
        : [excess] "r"(excess)
        : "cc");
    return {{{t0, t1, t2, t3}}};
  }

  static INLINE Element multiplyAdd(const Word& addend, const Word& x, u32 factor) {
    u64 t0 = addend.limb[0], t1 = addend.limb[1], t2 = addend.limb[2], t3 = addend.limb[3];
    const u64 top = addRow(t0, t1, t2, t3, x, factor);
    return folded(t0, t1, t2, t3, top);
  }
};

}  // namespace sotto::curve25519
