pragma circom 2.2.0;

include "circomlib/circuits/bitify.circom";
include "circomlib/circuits/comparators.circom";
include "listed.circom";

// Rule 8: every output's owner is listed, and what leaves the last of them, the payer, is within the
// payer's limit. An empty output names the payer. Assumes that every value is below 2^128.
template Policy(nOutputs) {
    signal input listRoot;
    signal input deadline;
    signal input publicValue;
    signal input ownerKeys[nOutputs];
    signal input values[nOutputs];
    signal input leaves[nOutputs][4];
    signal input indices[nOutputs];
    signal input siblings[nOutputs][LIST_DEPTH()][3];

    _ <== Num2Bits(64)(deadline);
    for (var j = 0; j < nOutputs; j++) {
        Listed()(ownerKeys[j], listRoot, deadline, leaves[j], indices[j], siblings[j]);
    }

    var payer = nOutputs - 1;
    signal returns[payer];
    signal paid[payer];
    var leaving = publicValue;
    for (var j = 0; j < payer; j++) {
        returns[j] <== IsEqual()([ownerKeys[j], ownerKeys[payer]]);
        paid[j] <== (1 - returns[j]) * values[j];
        leaving += paid[j];
    }
    _ <== Num2Bits(128)(leaves[payer][2] - leaving);
}
