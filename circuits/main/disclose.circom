pragma circom 2.2.0;

include "../disclose.circom";

component main {public [contractHash]} = Disclose(4);
