pragma circom 2.2.0;

include "circomlib/circuits/bitify.circom";

// low <= key <= high, over the whole field. Assumes that low <= high.
//
// The steps from `low` to `key`, from `key` to `high`, and from `high` round to just before `low` add
// up to -1 in the field. As 254-bit integers they add up to r - 1, 2r - 1 or 3r - 1, and to r - 1 only
// if each is canonical and `key` lies on the way. r is 1 mod 4, so their low two bits tell which.
template Interval() {
    signal input key;
    signal input low;
    signal input high;

    signal below[254] <== Num2Bits(254)(key - low);
    signal above[254] <== Num2Bits(254)(high - key);
    signal outside[254] <== Num2Bits(254)(low - high - 1);

    var lowBits = below[0] + above[0] + outside[0] + 2 * (below[1] + above[1] + outside[1]);
    _ <== Num2Bits(2)(lowBits / 4);
}
