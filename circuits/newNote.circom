pragma circom 2.2.0;

include "commitment.circom";
include "slot.circom";

// An output: `commitment` is that of this note, or is 0 and the note has no value.
template NewNote() {
    signal input commitment;
    signal input tag;
    signal input assetId;
    signal input value;
    signal output filled;

    signal hash <== Commitment()(tag, assetId, value);
    filled <== Slot()(commitment, hash, value);
}
