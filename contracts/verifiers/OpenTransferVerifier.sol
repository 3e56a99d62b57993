// SPDX-License-Identifier: GPL-3.0-or-later
// Generated from the circuit's key. Do not edit.
pragma solidity ^0.8.28;

import {Groth16Verifier} from "./base/Groth16Verifier.sol";

/// @notice Verifies `open-transfer`. Its key is for development: anyone can forge proofs under it.
contract OpenTransferVerifier is Groth16Verifier {
    constructor() Groth16Verifier(_words(), 2, 3, 0, true) {}

    function _words() private pure returns (uint256[22] memory) {
        return [
            0x23f6a12ccf35268c41c2c350b7f99a3ee90fa3d0f0d4b6cbd6fd23524c8dca88,
            0x16302a47e007947de751d2db9ae223cec28f7f1db9afdc44f518cd76b4316ed4,
            0x2429d91cec56b184dfa56873c70182590a1538833d83ed8abf840e0a1cf258c7,
            0x0bad4999d443d24753b1d664bc641f336fcf57925bcc8edd042508bfe07e6f13,
            0x2a7d236edfa6e246dd783ded76af6bb105fd79587b86bd13f8f83883f8c89a4f,
            0x0b16308c8e9cc02ecd2b12c65280360f5b0e03bf27eb53301d154eba09f8d701,
            0x22a55caef2a1c41f3a3a003948efe28dc311269f54d9e6b9bdf869d31efe21dd,
            0x0d545597e7690c5d37b0fd7b88f1622725bf423f497cebd8a63846855c682581,
            0x2232f12df2054022a9b82655f6cf441262dc43201e71ffe68ad329832ef84037,
            0x1ab3a0bd6f7e8a9fa2ce1f6cb06db6ade09fe19c829b985f0526365a34f66c9f,
            0x0329525655f1b54b44e87a82dbc9c3b0316d86ccd061094a7641e777faf7f8a7,
            0x0724426fecd1c34a2d8a2913c01894ebfbd2f914d08791233687cd5cb238dd81,
            0x2a8a1c2b2a3679a591b64d3a782c472823341cbd36568e83d2268408067316de,
            0x016cd4ba11132ed7d850a538e2fe964a37e9231acf33024911587734597f3d7d,
            0x24365ebf5035a00d1967a06b4f78f793ae365bdc8f06c3133c9370dae5287888,
            0x26e3002b0293e16f6bf67061daa3df14a2d625a6b41ef20b9789c5dfc05b98ce,
            0x0749a0defcaea381fab43b384596eb2219b1caac751c8e76017a7a5c7d1ca712,
            0x15378e98cc7d6ed840bc9469166279f57ff5a0fa63dcf0eb613f648cb050b93c,
            0x2acc4213579ed83c2c4556d265df5311fc22d60a4aadcb1582388f30a16d4c2d,
            0x148a3836fbfda2e72d6fc451ea5c73ad32f656fcb3b017f7bd131a2661b584b2,
            0x050ed51f12488d937f7955405e89b88525949c4db1c9d63d97f9d313b1f07874,
            0x1068d0e86b9aecca04f614d803303fdc2a9ce310e7e44a8e9b16adf7071071c8
        ];
    }
}
