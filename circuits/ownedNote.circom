pragma circom 2.2.0;

include "circomlib/circuits/comparators.circom";
include "circomlib/circuits/poseidon.circom";
include "commitment.circom";
include "membership.circom";
include "slot.circom";

// Rules 3 and 4: a note of `ownerKey` has this nullifier, and is in the tree if it has any value.
// Assumes that `ownerKey` and `nullifierKey` belong to one account.
template OwnedNote() {
    var depth = TREE_DEPTH();

    signal input nullifier;
    signal input nullifierKey;
    signal input ownerKey;
    signal input blinding;
    signal input assetId;
    signal input value;
    signal input position;
    signal input siblings[depth - 1][3];
    signal input meets[depth];
    signal input sizeBits[2 * depth];
    signal input frontier[depth][3];
    signal output hasValue;

    signal tag <== Poseidon(2)([ownerKey, blinding]);
    signal commitment <== Commitment()(tag, assetId, value);
    signal hash <== Poseidon(3)([nullifierKey, commitment, position]);
    _ <== Slot()(nullifier, hash, value);

    signal isWorthless <== IsZero()(value);
    hasValue <== 1 - isWorthless;
    Membership()(hasValue, commitment, position, siblings, meets, sizeBits, frontier);
}
