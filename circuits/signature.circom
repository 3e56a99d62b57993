pragma circom 2.2.0;

include "circomlib/circuits/babyjub.circom";
include "circomlib/circuits/eddsaposeidon.circom";

// Rule 1: `spendKey` signed `message`. circomlib refuses a key of small order and a scalar that is
// not reduced, but takes both points to be on the curve.
template Signature() {
    signal input message;
    signal input spendKey[2];
    signal input point[2];
    signal input scalar;

    BabyCheck()(spendKey[0], spendKey[1]);
    BabyCheck()(point[0], point[1]);
    EdDSAPoseidonVerifier()(1, spendKey[0], spendKey[1], scalar, point[0], point[1], message);
}
