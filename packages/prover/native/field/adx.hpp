// The twin of portable.hpp for x86-64 with MULX and ADX, which run two carry chains at once.
#pragma once
#include "word.hpp"

namespace sotto::adx {

#define PRIME_OPERANDS                                                                            \
  [p0] "m"(Prime::value.limb[0]), [p1] "m"(Prime::value.limb[1]), [p2] "m"(Prime::value.limb[2]), \
      [p3] "m"(Prime::value.limb[3])

// Brings a value below 2p to below p.
template <class Prime> INLINE Word reduceOnce(u64 t0, u64 t1, u64 t2, u64 t3) {
  u64 r0 = t0, r1 = t1, r2 = t2, r3 = t3;
  asm("subq %[p0], %[r0]; sbbq %[p1], %[r1]; sbbq %[p2], %[r2]; sbbq %[p3], %[r3];"
      "cmovc %[t0], %[r0]; cmovc %[t1], %[r1]; cmovc %[t2], %[r2]; cmovc %[t3], %[r3]"
      : [r0] "+&r"(r0), [r1] "+&r"(r1), [r2] "+&r"(r2), [r3] "+&r"(r3)
      : [t0] "r"(t0), [t1] "r"(t1), [t2] "r"(t2), [t3] "r"(t3), PRIME_OPERANDS
      : "cc");
  return {{r0, r1, r2, r3}};
}

template <class Prime> INLINE Word add(const Word& a, const Word& b) {
  u64 t0 = a.limb[0], t1 = a.limb[1], t2 = a.limb[2], t3 = a.limb[3];
  asm("addq %[b0], %[t0]; adcq %[b1], %[t1]; adcq %[b2], %[t2]; adcq %[b3], %[t3]"
      : [t0] "+&r"(t0), [t1] "+&r"(t1), [t2] "+&r"(t2), [t3] "+&r"(t3)
      : [b0] "rm"(b.limb[0]), [b1] "rm"(b.limb[1]), [b2] "rm"(b.limb[2]), [b3] "rm"(b.limb[3])
      : "cc");
  return reduceOnce<Prime>(t0, t1, t2, t3);
}

template <class Prime> INLINE Word subtract(const Word& a, const Word& b) {
  u64 t0 = a.limb[0], t1 = a.limb[1], t2 = a.limb[2], t3 = a.limb[3], borrow;
  asm("subq %[b0], %[t0]; sbbq %[b1], %[t1]; sbbq %[b2], %[t2]; sbbq %[b3], %[t3]; sbbq %[borrow], %[borrow]"
      : [t0] "+&r"(t0), [t1] "+&r"(t1), [t2] "+&r"(t2), [t3] "+&r"(t3), [borrow] "=r"(borrow)
      : [b0] "rm"(b.limb[0]), [b1] "rm"(b.limb[1]), [b2] "rm"(b.limb[2]), [b3] "rm"(b.limb[3])
      : "cc");
  const Word p = Prime::value & borrow;
  asm("addq %[p0], %[t0]; adcq %[p1], %[t1]; adcq %[p2], %[t2]; adcq %[p3], %[t3]"
      : [t0] "+&r"(t0), [t1] "+&r"(t1), [t2] "+&r"(t2), [t3] "+&r"(t3)
      : [p0] "r"(p.limb[0]), [p1] "r"(p.limb[1]), [p2] "r"(p.limb[2]), [p3] "r"(p.limb[3])
      : "cc");
  return {{t0, t1, t2, t3}};
}

// p - a where `negative` is 1, and a where it is 0.
template <class Prime> INLINE Word negateIf(const Word& a, u32 negative) {
  u64 t0, t1, t2, t3;
  asm("movq %[p0], %[t0]; movq %[p1], %[t1]; movq %[p2], %[t2]; movq %[p3], %[t3];"
      "subq %[a0], %[t0]; sbbq %[a1], %[t1]; sbbq %[a2], %[t2]; sbbq %[a3], %[t3]; testl %[when], %[when];"
      "cmovz %[a0], %[t0]; cmovz %[a1], %[t1]; cmovz %[a2], %[t2]; cmovz %[a3], %[t3]"
      : [t0] "=&r"(t0), [t1] "=&r"(t1), [t2] "=&r"(t2), [t3] "=&r"(t3)
      : [a0] "rm"(a.limb[0]), [a1] "rm"(a.limb[1]), [a2] "rm"(a.limb[2]), [a3] "rm"(a.limb[3]),
        [when] "r"(negative), PRIME_OPERANDS
      : "cc");
  return {{t0, t1, t2, t3}};
}

#define ROW_INPUTS [x0] "m"(x.limb[0]), [x1] "m"(x.limb[1]), [x2] "m"(x.limb[2]), [x3] "m"(x.limb[3]), "d"(y)
#define ADD_ROW                                                           \
  "mulx %[x0], %[low], %[high]; adcx %[low], %[t0]; adox %[high], %[t1];" \
  "mulx %[x1], %[low], %[high]; adcx %[low], %[t1]; adox %[high], %[t2];" \
  "mulx %[x2], %[low], %[high]; adcx %[low], %[t2]; adox %[high], %[t3];" \
  "mulx %[x3], %[low], %[high]; adcx %[low], %[t3]; adox %[high], %[t4]; adcq $0, %[t4]"

// Five limbs in which products are summed, a row at a time. The prime leaves two bits spare, so they suffice.
struct Rows {
  u64 t0, t1, t2, t3, t4;

  // x · y
  INLINE Rows(const Word& x, u64 y) {
    u64 low;
    asm("mulx %[x0], %[t0], %[t1];"
        "mulx %[x1], %[low], %[t2]; addq %[low], %[t1];"
        "mulx %[x2], %[low], %[t3]; adcq %[low], %[t2];"
        "mulx %[x3], %[low], %[t4]; adcq %[low], %[t3]; adcq $0, %[t4]"
        : [t0] "=&r"(t0), [t1] "=&r"(t1), [t2] "=&r"(t2), [t3] "=&r"(t3), [t4] "=&r"(t4), [low] "=&r"(low)
        : ROW_INPUTS
        : "cc");
  }

  // this += x · y
  INLINE void add(const Word& x, u64 y) {
    u64 low, high;
    asm("xorl %k[low], %k[low];" ADD_ROW
        : [t0] "+&r"(t0), [t1] "+&r"(t1), [t2] "+&r"(t2), [t3] "+&r"(t3), [t4] "+&r"(t4), [low] "=&r"(low),
          [high] "=&r"(high)
        : ROW_INPUTS
        : "cc");
  }

  // this = (this without its lowest limb) + x · y. Gives the limb that was dropped.
  INLINE u64 shiftAndAdd(const Word& x, u64 y) {
    const u64 dropped = t0;
    t0 = t1, t1 = t2, t2 = t3, t3 = t4;
    u64 low, high;
    asm("xorl %k[t4], %k[t4];" ADD_ROW
        : [t0] "+&r"(t0), [t1] "+&r"(t1), [t2] "+&r"(t2), [t3] "+&r"(t3), [t4] "=&r"(t4), [low] "=&r"(low),
          [high] "=&r"(high)
        : ROW_INPUTS
        : "cc");
    return dropped;
  }

  // Montgomery's step, which leaves the lowest limb zero.
  template <class Prime> INLINE void clearLowest() {
    constexpr u64 factor = montgomeryFactor<Prime>();
    add(Prime::value, t0 * factor);
  }

  // this = this / 2^64 + x · y, modulo the prime, for row 1, 2 or 3. Letting the dropped limb come back times
  // 2^-64 saves a multiplication that the next row must wait for. In the last row that would grow the result.
  template <class Prime> INLINE void nextRow(int row, const Word& x, u64 y) {
    static constexpr Word DOWN = powerOfHalf<Prime>(64);
    if (row < 3) add(DOWN, shiftAndAdd(x, y));
    else clearLowest<Prime>(), shiftAndAdd(x, y);
  }

  template <class Prime> INLINE Word finish() {
    clearLowest<Prime>();
    return reduceOnce<Prime>(t1, t2, t3, t4);
  }
};

// Takes a result limb by limb. The compiler would copy it in wider pieces, and a load that spans two recent
// stores waits until both have reached the cache.
INLINE Word inRegisters(const Word& word) {
  u64 t0 = word.limb[0], t1 = word.limb[1], t2 = word.limb[2], t3 = word.limb[3];
  asm("" : "+r"(t0), "+r"(t1), "+r"(t2), "+r"(t3));
  return {{t0, t1, t2, t3}};
}

template <class Prime> NOINLINE Word product(const Word& a, const Word& b) {
  Rows rows(a, b.limb[0]);
  UNROLL for (int i = 1; i < 4; i++) rows.nextRow<Prime>(i, a, b.limb[i]);
  return rows.finish<Prime>();
}

template <class Prime> INLINE Word multiply(const Word& a, const Word& b) {
  return inRegisters(product<Prime>(a, b));
}

// a · b + c · d, in the base field.
NOINLINE inline Word sumOfProducts(const Word& a, const Word& b, const Word& c, const Word& d) {
  Rows rows(a, b.limb[0]);
  UNROLL for (int i = 0; i < 4; i++) {
    if (i) rows.nextRow<BasePrime>(i, a, b.limb[i]);
    rows.add(c, d.limb[i]);
  }
  return rows.finish<BasePrime>();
}

#undef ADD_ROW
#undef ROW_INPUTS
#undef PRIME_OPERANDS

}  // namespace sotto::adx
