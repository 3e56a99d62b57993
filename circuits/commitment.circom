pragma circom 2.2.0;

include "circomlib/circuits/bitify.circom";
include "circomlib/circuits/poseidon.circom";

// A note's commitment. Guarantees that `value` is below 2^128, so it cannot spill into `assetId`.
// Assumes that `assetId` is below 2^80.
template Commitment() {
    signal input tag;
    signal input assetId;
    signal input value;
    signal output commitment;

    _ <== Num2Bits(128)(value);
    commitment <== Poseidon(2)([tag, assetId * 2 ** 128 + value]);
}
