// SPDX-License-Identifier: GPL-3.0-or-later
// Generated from the circuit's key. Do not edit.
pragma solidity ^0.8.28;

import {Groth16Verifier} from "./base/Groth16Verifier.sol";

/// @notice Verifies `disclose`. Its key is for development: anyone can forge proofs under it.
contract DiscloseVerifier is Groth16Verifier {
    constructor() Groth16Verifier(_words(), 0, 0, 0, true) {}

    function _words() private pure returns (uint256[22] memory) {
        return [
            0x2fd7f6615f59a262371d47974446a8937c5a399fed52a6c76e287719d96cd16e,
            0x1a8e225d81fafed12283fb74d3586d1b1182ee97c10144ed469654dfa345e215,
            0x1b4c1903f09aaa7a0e49faf2cfdedfddb82e5db942decc1b59ce879450a5d4dc,
            0x138e3895d7c7381de5b3a8e4ff908e27a4e2a6e1b8e64594cb7a4a2a807a6f60,
            0x111102add35a54df2de63634966240b82dfa509242c1778efe8f33fefee092ca,
            0x149c1990ba6da3171ab08ee848a114b5f738d5fc81d093049d18fc9e04a395aa,
            0x1e893a133ed9a7c5e8fb3aa35013334bc369700afc94a9a822a9384c8413a38a,
            0x045df35495d83f18c43c1716b6b48fcb58cd0ac68a45731ea398779b81503ef1,
            0x226b1c94e0af5063b9b93dbf9334370d866131977f2c4c8c65830f43683a957f,
            0x1f0934d4f7e4e927543b4b5d46f88309f7cac6abf95e86380411e2b553c95e4e,
            0x1848a5aa6b4c57617d6b9483fe58c4d0d2dd7ce8244b49241effd692f10cf84b,
            0x195ee0f11a14a7f5cb99ac00caf6c14419addf8bb2cc0a288fac83fb470e6b18,
            0x12e0cd7ff1859ca2c415120baa07c83895a2d2bfb821662ba42897089f4665c0,
            0x06dd83668c38b7e3f805f56316896d2a0a0947ccfa0e611ab84e488f3c2cffb6,
            0x13e6449aceea23016e89dc28b6024c8cbba95231f9ff041649848e3f0b6ab62a,
            0x061db773f9bd07531a8e0b7a92daa9e89d9fe6f1fb324eaf365dab4ef73b7acc,
            0x24459b5b4e1842c560ec969fac8fd3c6ead65da99ef96cfd5f7b0430c079eb16,
            0x2546b3c90bc8eed19bc638c2c1712d7f4fd7f728e11a99761bd0cda95afe6741,
            0x1bd7f540aa4f7d0059c4639467dbfa0c57daee3a40ee4ac24f7f2bb88cde8c8f,
            0x2ca118beadac53c22f963da5a5aa179f48cdb7d707062a644a0e6c7edb4f2ea4,
            0x289c74fac6538551e047ffc11a5e37fe10c9086a5c4fc498652c9bd65ae26fe9,
            0x2bcc20b5e2923cf387feb0fe24025d8b390ada71199b6f023ee3ce562a87771e
        ];
    }
}
