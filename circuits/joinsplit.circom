pragma circom 2.2.0;

include "circomlib/circuits/bitify.circom";
include "circomlib/circuits/poseidon.circom";
include "audit.circom";
include "balance.circom";
include "fold.circom";
include "newNote.circom";
include "ownedNote.circom";
include "policy.circom";
include "signature.circom";

// Spends `nInputs` notes of one account and one asset, and makes `nOutputs`. The rules are numbered as
// in docs/protocol.md. The public signals are `circuitHash`, `evaluation` and `contractHash`.
template Joinsplit(nInputs, nOutputs, regulated) {
    var depth = TREE_DEPTH();

    signal output circuitHash;
    signal output evaluation;
    signal input contractHash;

    // The statement.
    signal input operationDigest;
    signal input size;
    signal input frontier[depth][3];
    signal input publicAsset;
    signal input publicValue;
    signal input nullifiers[nInputs];
    signal input commitments[nOutputs];

    // What stays private.
    signal input spendKey[2];
    signal input nullifierKey;
    signal input signaturePoint[2];
    signal input signatureScalar;
    signal input assetId;
    // Rule 7: a regulated joinsplit spends from one address.
    var nAddresses = regulated ? 1 : nInputs;
    signal input diversifiers[nAddresses];
    signal input inputBlindings[nInputs];
    signal input inputValues[nInputs];
    signal input positions[nInputs];
    signal input siblings[nInputs][depth - 1][3];
    signal input meets[nInputs][depth];
    signal input outputValues[nOutputs];

    // Rules 3 and 4.
    signal account <== Poseidon(3)([spendKey[0], spendKey[1], nullifierKey]);
    signal addresses[nAddresses];
    for (var i = 0; i < nAddresses; i++) {
        addresses[i] <== Poseidon(2)([account, diversifiers[i]]);
    }
    signal sizeBits[2 * depth] <== Num2Bits(2 * depth)(size);
    signal hasValue[nInputs];
    for (var i = 0; i < nInputs; i++) {
        hasValue[i] <== OwnedNote()(
            nullifiers[i], nullifierKey, addresses[i % nAddresses], inputBlindings[i], assetId,
            inputValues[i], positions[i], siblings[i], meets[i], sizeBits, frontier
        );
    }

    // Rules 5 and 6.
    Balance(nInputs, nOutputs)(assetId, inputValues, outputValues, publicAsset, publicValue);

    var nOpenWords = 4 + 3 * depth + nInputs + nOutputs;
    var nAudit = auditLength(nInputs, nOutputs);
    var nWords = regulated ? nOpenWords + 5 + nAudit : nOpenWords;
    var words[nWords];
    words[0] = operationDigest;
    words[1] = size;
    for (var k = 0; k < 3 * depth; k++) words[2 + k] = frontier[k \ 3][k % 3];
    words[2 + 3 * depth] = publicAsset;
    words[3 + 3 * depth] = publicValue;
    for (var i = 0; i < nInputs; i++) words[4 + 3 * depth + i] = nullifiers[i];
    for (var j = 0; j < nOutputs; j++) words[4 + 3 * depth + nInputs + j] = commitments[j];

    component outputs[nOutputs];
    for (var j = 0; j < nOutputs; j++) {
        outputs[j] = NewNote();
        outputs[j].commitment <== commitments[j];
        outputs[j].assetId <== assetId;
        outputs[j].value <== outputValues[j];
    }

    if (regulated) {
        // The rest of the statement. The circuit computes `audit`.
        signal input policyId;
        signal input listRoot;
        signal input auditorKey[2];
        signal input deadline;

        signal input payeeKeys[nOutputs - 1];
        signal input outputBlindings[nOutputs];
        signal input listLeaves[nOutputs][4];
        signal input listIndices[nOutputs];
        signal input listSiblings[nOutputs][LIST_DEPTH()][3];
        signal input auditorKeyEighth[2];
        signal input auditSecret;

        // Rule 2.
        _ <== Num2Bits(32)(policyId);
        _ <== Num2Bits(48)(assetId - policyId * 2 ** 48);

        // Rule 7: the last output is change.
        signal ownerKeys[nOutputs];
        signal filled[nOutputs];
        for (var j = 0; j < nOutputs; j++) {
            ownerKeys[j] <== j < nOutputs - 1 ? payeeKeys[j] : addresses[0];
            outputs[j].tag <== Poseidon(2)([ownerKeys[j], outputBlindings[j]]);
            filled[j] <== outputs[j].filled;
        }

        // Rules 8 and 9.
        Policy(nOutputs)(
            listRoot, deadline, publicValue, ownerKeys, outputValues, listLeaves, listIndices, listSiblings
        );
        signal audit[nAudit] <== Audit(nInputs, nOutputs)(
            auditorKey, auditorKeyEighth, auditSecret, assetId, positions, hasValue, ownerKeys, outputValues, filled
        );

        words[nOpenWords] = policyId;
        words[nOpenWords + 1] = listRoot;
        words[nOpenWords + 2] = auditorKey[0];
        words[nOpenWords + 3] = auditorKey[1];
        words[nOpenWords + 4] = deadline;
        for (var k = 0; k < nAudit; k++) words[nOpenWords + 5 + k] = audit[k];
    } else {
        // No rule concerns an open output's owner, so the circuit does not open its tag.
        signal input outputTags[nOutputs];
        for (var j = 0; j < nOutputs; j++) outputs[j].tag <== outputTags[j];

        // Rule 2.
        _ <== Num2Bits(48)(assetId);
    }

    // Rule 1.
    (circuitHash, evaluation) <== Fold(nWords)(words, contractHash);
    Signature()(circuitHash, spendKey, signaturePoint, signatureScalar);
}
