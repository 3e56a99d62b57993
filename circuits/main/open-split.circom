pragma circom 2.2.0;

include "../joinsplit.circom";

component main {public [contractHash]} = Joinsplit(2, 16, 0);
