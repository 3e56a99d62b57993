pragma circom 2.2.0;

include "circomlib/circuits/bitify.circom";
include "circomlib/circuits/comparators.circom";
include "circomlib/circuits/poseidon.circom";
include "commitment.circom";
include "fold.circom";
include "newNote.circom";
include "ownedNote.circom";
include "signature.circom";

// The signer owns `nNotes` different notes of `assetId` with these nullifiers. Together they are worth
// at most `maximum`, and at least `minimum` plus the note whose commitment is `reference`, if there is
// one. A `subject` is the commitment of the only one that counts. The checker looks the nullifiers up.
template Disclose(nNotes) {
    var depth = TREE_DEPTH();

    signal output circuitHash;
    signal output evaluation;
    signal input contractHash;

    // The statement.
    signal input challenge;
    signal input size;
    signal input frontier[depth][3];
    signal input assetId;
    signal input minimum;
    signal input maximum;
    signal input subject;
    signal input reference;
    signal input nullifiers[nNotes];

    // What stays private.
    signal input spendKey[2];
    signal input nullifierKey;
    signal input signaturePoint[2];
    signal input signatureScalar;
    signal input diversifiers[nNotes];
    signal input inputBlindings[nNotes];
    signal input inputValues[nNotes];
    signal input positions[nNotes];
    signal input siblings[nNotes][depth - 1][3];
    signal input meets[nNotes][depth];
    signal input referenceTag;
    signal input referenceValue;

    _ <== Num2Bits(80)(assetId);
    signal account <== Poseidon(3)([spendKey[0], spendKey[1], nullifierKey]);
    signal sizeBits[2 * depth] <== Num2Bits(2 * depth)(size);
    signal addresses[nNotes];
    signal repeats[nNotes * (nNotes - 1) \ 2];
    var total = 0;
    for (var i = 0; i < nNotes; i++) {
        addresses[i] <== Poseidon(2)([account, diversifiers[i]]);
        _ <== OwnedNote()(
            nullifiers[i], nullifierKey, addresses[i], inputBlindings[i], assetId,
            inputValues[i], positions[i], siblings[i], meets[i], sizeBits, frontier
        );
        total += inputValues[i];
        for (var k = 0; k < i; k++) {
            repeats[i * (i - 1) \ 2 + k] <== IsEqual()([nullifiers[i], nullifiers[k]]);
            repeats[i * (i - 1) \ 2 + k] === 0;
        }
    }

    signal firstTag <== Poseidon(2)([addresses[0], inputBlindings[0]]);
    signal first <== Commitment()(firstTag, assetId, inputValues[0]);
    subject * (subject - first) === 0;
    subject * (total - inputValues[0]) === 0;

    _ <== NewNote()(reference, referenceTag, assetId, referenceValue);
    _ <== Num2Bits(128)(minimum);
    _ <== Num2Bits(128)(total - minimum - referenceValue);
    _ <== Num2Bits(128)(maximum - total);

    var nWords = 7 + 3 * depth + nNotes;
    var words[nWords];
    words[0] = challenge;
    words[1] = size;
    for (var k = 0; k < 3 * depth; k++) words[2 + k] = frontier[k \ 3][k % 3];
    var claim[5] = [assetId, minimum, maximum, subject, reference];
    for (var k = 0; k < 5; k++) words[2 + 3 * depth + k] = claim[k];
    for (var i = 0; i < nNotes; i++) words[7 + 3 * depth + i] = nullifiers[i];

    (circuitHash, evaluation) <== Fold(nWords)(words, contractHash);
    Signature()(circuitHash, spendKey, signaturePoint, signatureScalar);
}
