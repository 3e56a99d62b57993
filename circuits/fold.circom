pragma circom 2.2.0;

include "circomlib/circuits/poseidon.circom";

// Folds a statement of `n` words into the two public signals that go beside `contractHash`.
template Fold(n) {
    signal input words[n];
    signal input contractHash;
    signal output circuitHash;
    signal output evaluation;

    var rate = 14;
    var nBlocks = (n + rate - 1) \ rate;
    component blocks[nBlocks];
    for (var b = 0; b < nBlocks; b++) {
        blocks[b] = Poseidon(rate + 1);
        blocks[b].inputs[0] <== b == 0 ? n : blocks[b - 1].out;
        for (var k = 0; k < rate; k++) {
            blocks[b].inputs[k + 1] <== b * rate + k < n ? words[b * rate + k] : 0;
        }
    }
    circuitHash <== blocks[nBlocks - 1].out;

    signal horner[n];
    horner[n - 1] <== words[n - 1];
    for (var i = n - 2; i >= 0; i--) {
        horner[i] <== horner[i + 1] * (contractHash + circuitHash) + words[i];
    }
    evaluation <== horner[0];
}
