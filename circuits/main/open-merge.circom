pragma circom 2.2.0;

include "../joinsplit.circom";

component main {public [contractHash]} = Joinsplit(16, 3, 0);
