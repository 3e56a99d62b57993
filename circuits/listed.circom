pragma circom 2.2.0;

include "circomlib/circuits/bitify.circom";
include "circomlib/circuits/poseidon.circom";
include "branch.circom";
include "interval.circom";

function LIST_DEPTH() {
    return 9;
}

// Rule 8, for one address: `ownerKey` lies in a leaf of the list that outlasts `deadline`.
// Assumes that `deadline` is below 2^64.
template Listed() {
    var depth = LIST_DEPTH();

    signal input ownerKey;
    signal input listRoot;
    signal input deadline;
    // low, high, limit, expiry
    signal input leaf[4];
    signal input index;
    signal input siblings[depth][3];

    Interval()(ownerKey, leaf[0], leaf[1]);
    _ <== Num2Bits(64)(leaf[3] - deadline);

    signal bits[2 * depth] <== Num2Bits(2 * depth)(index);
    signal nodes[depth + 1];
    nodes[0] <== Poseidon(4)(leaf);
    for (var l = 0; l < depth; l++) {
        nodes[l + 1] <== Branch()(nodes[l], siblings[l], [bits[2 * l], bits[2 * l + 1]]);
    }
    nodes[depth] === listRoot;
}
