// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

/// @notice Accepts a proof whose first word is the hash of its inputs, so it binds a statement and proves nothing.
contract MockVerifier {
    struct Shape {
        uint8 inputs;
        uint8 outputs;
        uint8 auditLength;
    }

    Shape public shape;

    constructor(uint8 inputs, uint8 outputs, uint8 auditLength) {
        shape = Shape({inputs: inputs, outputs: outputs, auditLength: auditLength});
    }

    function verifyProof(uint256[2] calldata a, uint256[2][2] calldata, uint256[2] calldata, uint256[3] calldata inputs)
        external
        pure
        returns (bool)
    {
        return a[0] == uint256(keccak256(abi.encode(inputs)));
    }

    function verifyBatch(uint256[11][] calldata proofs) external pure returns (bool) {
        for (uint256 i; i < proofs.length; ++i) {
            if (proofs[i][0] != uint256(keccak256(abi.encode(proofs[i][8], proofs[i][9], proofs[i][10])))) {
                return false;
            }
        }
        return true;
    }
}
