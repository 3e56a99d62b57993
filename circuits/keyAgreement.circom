pragma circom 2.2.0;

include "circomlib/circuits/babyjub.circom";
include "circomlib/circuits/bitify.circom";
include "circomlib/circuits/escalarmulany.circom";
include "circomlib/circuits/escalarmulfix.circom";

// On Baby Jubjub only the identity and the point of order 2 have x = 0.
template NonZero() {
    signal input x;

    signal inverse <-- x != 0 ? 1 / x : 0;
    inverse * x === 1;
}

// Diffie-Hellman with `publicKey`. Guarantees that `publicKey` and `ephemeral` have prime order, and
// that one scalar gives both outputs.
template KeyAgreement() {
    signal input publicKey[2];
    // A point of the curve whose eightfold is `publicKey`, which puts that in the prime subgroup.
    signal input eighth[2];
    signal input secret;
    signal output ephemeral[2];
    signal output shared[2];

    BabyCheck()(eighth[0], eighth[1]);
    signal multiples[4][2];
    multiples[0] <== eighth;
    for (var i = 0; i < 3; i++) {
        (multiples[i + 1][0], multiples[i + 1][1]) <== BabyDbl()(multiples[i][0], multiples[i][1]);
    }
    multiples[3] === publicKey;
    NonZero()(publicKey[0]);

    var base8[2] = [
        5299619240641551281634865583518297030282874472190772894086521144482721001553,
        16950150798460657717958625567821834550301663161624707787222815936182638968203
    ];
    signal bits[251] <== Num2Bits(251)(secret);
    ephemeral <== EscalarMulFix(251, base8)(bits);
    NonZero()(ephemeral[0]);
    shared <== EscalarMulAny(251)(bits, publicKey);
}
