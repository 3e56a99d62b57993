// SPDX-License-Identifier: GPL-3.0-or-later
// Generated from the circuit's key. Do not edit.
pragma solidity ^0.8.28;

import {Groth16Verifier} from "./base/Groth16Verifier.sol";

/// @notice Verifies `regulated-merge`. Its key is for development: anyone can forge proofs under it.
contract RegulatedMergeVerifier is Groth16Verifier {
    constructor() Groth16Verifier(_words(), 16, 2, 8, true) {}

    function _words() private pure returns (uint256[22] memory) {
        return [
            0x05edfeabd95ba7da95bbe8a66069d45dd0b9db3631ae8b396e9e9adc87bcbba4,
            0x03dd7d31b72781a9065e8dc3232fcbca14a9c2da033f41f9a71b703d64349e7d,
            0x22ba976c3718aa92f56250d466c72d4cca65121ecbadeeb4b62dfc785dbd0851,
            0x011f3269e6d74881d8e00682ac21e4b251882b151631297ac5849a68dd52a3d7,
            0x269b57156d27a56ec0fc9c0c67bdabe565328f6761cde9fe479b315d8924f278,
            0x002d561645e249509ac4eb25a20ecb30d508cd4fd22ff6018f972736bd314812,
            0x1e69761d5683f08b84b33d486d445811b6f672d2505a5f948b909fee5fd0e449,
            0x10a1362ea4305209513350f8dcc767dfc6cf7a9c0741d0a7eaa5089260ff4199,
            0x1accd2d5f44e2cc6ad24150b42981b158e89853c3492e1f18ca29d8e95581eb4,
            0x0f51ca0c5400a8041934bd50a8cdee028bebc112ebdd31957d6fe8fc68c18e69,
            0x035bc529df0aa4ced198fa6e7c3ea94c82358acc62550ea4d36ed566b2e816f0,
            0x28274233efe807ce6c8e03ce37a979455a1d32bedc223b758d2e421ddbdfb257,
            0x1b04349d9f55d2462fc068d4325e0cf7ccabae0c21690394e02496de2275ec50,
            0x2b5ae025435aedfc5b8743b68d17cbaaddaed60a63067f9254a97d6a28d8b287,
            0x181e9d0d45f1475e71d45a193f86e4098c90b0906ac51a65b9de0be3259d300f,
            0x1240a3f67b5aac638d7353aefc9b432bdfffc866c6142f447b1559f2474bd959,
            0x12dfa57cee4d028ac2cfc81baf7034bfc08da0cb754ad8ed410ee6e24166edf5,
            0x218e76606465f064218b4450cbaae0a91e542a7f20df0fb1ac6b827a048f8c8b,
            0x093b3e21f91f56f9fa27454b64df69a5aa69d91dae10f52f875382faba411527,
            0x2f9b277be93e22ff3b332a99d3ca09cf2869df87528cbbfae62b53af18bd67e7,
            0x1675ace25e54d98a4119e92ef60a2fe483d400d3760afe7f8eca2dd06d26e518,
            0x283fee3e20dbeca1b07f42439a3e3bab11fb70f8224fc24879e286a052674b82
        ];
    }
}
