pragma circom 2.2.0;

include "circomlib/circuits/bitify.circom";
include "branch.circom";

function TREE_DEPTH() {
    return 16;
}

// Rule 4: if `enabled`, `leaf` is at `position` in the tree of that size and frontier. In any case
// `position` is below 2^32. Assumes that `enabled` and every entry of `sizeBits` is a bit.
template Membership() {
    var depth = TREE_DEPTH();

    signal input enabled;
    signal input leaf;
    signal input position;
    signal input siblings[depth - 1][3];
    // One 1, at the level where the path meets the frontier. All zeros unless `enabled`.
    signal input meets[depth];
    signal input sizeBits[2 * depth];
    signal input frontier[depth][3];

    signal bits[2 * depth] <== Num2Bits(2 * depth)(position);

    signal nodes[depth];
    nodes[0] <== leaf;
    for (var l = 1; l < depth; l++) {
        nodes[l] <== Branch()(nodes[l - 1], siblings[l - 1], [bits[2 * l - 2], bits[2 * l - 1]]);
    }

    signal firstOrSecond[depth];
    signal peaks[depth];
    signal gaps[depth];
    var metBelow = 0;
    var gap = 0;
    for (var l = 0; l < depth; l++) {
        var ahead = sizeBits[2 * l] + 2 * sizeBits[2 * l + 1] - bits[2 * l] - 2 * bits[2 * l + 1];
        metBelow * ahead === 0;

        // A digit of 3 picks the third node too, but no digit of `size` exceeds it.
        firstOrSecond[l] <== frontier[l][0] + bits[2 * l] * (frontier[l][1] - frontier[l][0]);
        peaks[l] <== firstOrSecond[l] + bits[2 * l + 1] * (frontier[l][2] - firstOrSecond[l]);
        meets[l] * (meets[l] - 1) === 0;
        meets[l] * (nodes[l] - peaks[l]) === 0;

        gaps[l] <== meets[l] * (ahead - 1);
        gap += gaps[l];
        metBelow += meets[l];
    }
    metBelow === enabled;

    // Where they meet, the digit of `position` is below that of `size`.
    _ <== Num2Bits(2)(gap);
}
