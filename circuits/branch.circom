pragma circom 2.2.0;

include "circomlib/circuits/poseidon.circom";

// One step up a tree of arity 4: `node` takes the place among `siblings` that `digit` names, low bit
// first. Assumes that both entries of `digit` are bits.
template Branch() {
    signal input node;
    signal input siblings[3];
    signal input digit[2];
    signal output parent;

    signal isFourth <== digit[0] * digit[1];
    var isSecond = digit[0] - isFourth;
    var isFirst = 1 - digit[1] - isSecond;

    signal first <== siblings[0] + isFirst * (node - siblings[0]);
    signal displaced <== siblings[1] + isFirst * (siblings[0] - siblings[1]);
    signal second <== displaced + isSecond * (node - siblings[1]);
    signal fourth <== siblings[2] + isFourth * (node - siblings[2]);
    var third = node + siblings[0] + siblings[1] + siblings[2] - first - second - fourth;

    parent <== Poseidon(4)([first, second, third, fourth]);
}
