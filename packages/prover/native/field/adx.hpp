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

// (t0 … t4) += x · y. The sum fits five limbs, as the prime leaves two bits spare.
INLINE void addRow(u64& t0, u64& t1, u64& t2, u64& t3, u64& t4, const Word& x, u64 y) {
  u64 low, high;
  asm("xorl %k[low], %k[low];"
      "mulx %[x0], %[low], %[high]; adox %[low], %[t0]; adcx %[high], %[t1];"
      "mulx %[x1], %[low], %[high]; adox %[low], %[t1]; adcx %[high], %[t2];"
      "mulx %[x2], %[low], %[high]; adox %[low], %[t2]; adcx %[high], %[t3];"
      "mulx %[x3], %[low], %[high]; adox %[low], %[t3]; adcx %[high], %[t4];"
      "movl $0, %k[low]; adox %[low], %[t4]"
      : [t0] "+&r"(t0), [t1] "+&r"(t1), [t2] "+&r"(t2), [t3] "+&r"(t3), [t4] "+&r"(t4), [low] "=&r"(low),
        [high] "=&r"(high)
      : [x0] "m"(x.limb[0]), [x1] "m"(x.limb[1]), [x2] "m"(x.limb[2]), [x3] "m"(x.limb[3]), "d"(y)
      : "cc");
}

// One round of Montgomery's method. It leaves t0 zero, to serve as the next round's top limb.
template <class Prime> INLINE void round(u64& t0, u64& t1, u64& t2, u64& t3, u64& t4, const Word& a, u64 b) {
  constexpr u64 factor = montgomeryFactor<Prime>();
  addRow(t0, t1, t2, t3, t4, a, b);
  addRow(t0, t1, t2, t3, t4, Prime::value, t0 * factor);
}

template <class Prime> NOINLINE Word multiply(const Word& a, const Word& b) {
  u64 t0 = 0, t1 = 0, t2 = 0, t3 = 0, t4 = 0;
  round<Prime>(t0, t1, t2, t3, t4, a, b.limb[0]);
  round<Prime>(t1, t2, t3, t4, t0, a, b.limb[1]);
  round<Prime>(t2, t3, t4, t0, t1, a, b.limb[2]);
  round<Prime>(t3, t4, t0, t1, t2, a, b.limb[3]);
  return reduceOnce<Prime>(t4, t0, t1, t2);
}

#undef PRIME_OPERANDS

}  // namespace sotto::adx
