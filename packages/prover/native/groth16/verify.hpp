// Groth16 verification.
#pragma once
#include "../curve/pairing.hpp"

namespace sotto {

struct Proof {
  Affine<G1> a;
  Affine<G2> b;
  Affine<G1> c;
};

struct VerificationKey {
  Affine<G1> alpha;
  Affine<G2> beta, gamma, delta;
  // For the constant wire, then each public signal.
  Buffer<Affine<G1>> inputs;

  bool hasValidPoints() const {
    const Fq b = G1::b();
    for (size_t i = 0; i < inputs.size(); i++)
      if (!inputs[i].isOnCurve(b)) return false;
    if (alpha.isInfinity() || beta.isInfinity() || gamma.isInfinity() || delta.isInfinity()) return false;
    return alpha.isOnCurve(b) && isInG2(beta) && isInG2(gamma) && isInG2(delta);
  }

  // The key has valid points, and the signals are plain and below r.
  bool accepts(const Proof& proof, const Word* signals) const {
    if (proof.a.isInfinity() || proof.b.isInfinity()) return false;
    if (!proof.a.isOnCurve(G1::b()) || !isInG2(proof.b) || !proof.c.isOnCurve(G1::b())) return false;
    Jacobian<G1> sum = Jacobian<G1>::from(inputs[0]);
    for (size_t i = 1; i < inputs.size(); i++) sum = sum + Jacobian<G1>::from(inputs[i]) * signals[i - 1];
    return pairing::productIsOne(
        {{-proof.a, proof.b}, {alpha, beta}, {sum.affine(), gamma}, {proof.c, delta}});
  }
};

}  // namespace sotto
