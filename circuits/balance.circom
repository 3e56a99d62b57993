pragma circom 2.2.0;

include "circomlib/circuits/bitify.circom";
include "circomlib/circuits/comparators.circom";

// Rules 5 and 6: no value is created, and the asset shows exactly when some of it leaves the pool.
// Assumes that every note's value is below 2^128, so the sums cannot wrap.
template Balance(nInputs, nOutputs) {
    signal input assetId;
    signal input inputValues[nInputs];
    signal input outputValues[nOutputs];
    signal input publicAsset;
    signal input publicValue;

    _ <== Num2Bits(128)(publicValue);

    var surplus = -publicValue;
    for (var i = 0; i < nInputs; i++) surplus += inputValues[i];
    for (var i = 0; i < nOutputs; i++) surplus -= outputValues[i];
    surplus === 0;

    signal staysPrivate <== IsZero()(publicValue);
    publicAsset === (1 - staysPrivate) * assetId;
}
