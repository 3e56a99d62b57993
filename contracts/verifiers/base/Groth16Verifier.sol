// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IVerifier} from "../../interfaces/IVerifier.sol";
import {Groth16} from "../../libraries/Groth16.sol";

/// @notice The verifier of whichever key it is deployed with. The generated verifiers fill in its arguments.
contract Groth16Verifier is IVerifier {
    /// @notice Anyone can forge under a key whose gamma is its delta, as before a ceremony's first contribution.
    error GammaEqualsDelta();

    // Immutables cannot be arrays, and storage would cost 2,100 gas a word.
    uint256 private immutable ALPHA_X;
    uint256 private immutable ALPHA_Y;
    uint256 private immutable BETA_X1;
    uint256 private immutable BETA_X0;
    uint256 private immutable BETA_Y1;
    uint256 private immutable BETA_Y0;
    uint256 private immutable GAMMA_X1;
    uint256 private immutable GAMMA_X0;
    uint256 private immutable GAMMA_Y1;
    uint256 private immutable GAMMA_Y0;
    uint256 private immutable DELTA_X1;
    uint256 private immutable DELTA_X0;
    uint256 private immutable DELTA_Y1;
    uint256 private immutable DELTA_Y0;
    uint256 private immutable IC0_X;
    uint256 private immutable IC0_Y;
    uint256 private immutable IC1_X;
    uint256 private immutable IC1_Y;
    uint256 private immutable IC2_X;
    uint256 private immutable IC2_Y;
    uint256 private immutable IC3_X;
    uint256 private immutable IC3_Y;

    uint8 private immutable INPUTS;
    uint8 private immutable OUTPUTS;
    uint8 private immutable AUDIT_LENGTH;
    bytes32 private immutable KEY_HASH;
    bool private immutable DEVELOPMENT;

    /// @param key alpha, beta, gamma, delta and the four input points, in the precompiles' order.
    constructor(uint256[22] memory key, uint8 inputs, uint8 outputs, uint8 auditLength, bool development) {
        // Equal x covers delta = -gamma, which is as weak.
        require(key[6] != key[10] || key[7] != key[11], GammaEqualsDelta());
        ALPHA_X = key[0];
        ALPHA_Y = key[1];
        BETA_X1 = key[2];
        BETA_X0 = key[3];
        BETA_Y1 = key[4];
        BETA_Y0 = key[5];
        GAMMA_X1 = key[6];
        GAMMA_X0 = key[7];
        GAMMA_Y1 = key[8];
        GAMMA_Y0 = key[9];
        DELTA_X1 = key[10];
        DELTA_X0 = key[11];
        DELTA_Y1 = key[12];
        DELTA_Y0 = key[13];
        IC0_X = key[14];
        IC0_Y = key[15];
        IC1_X = key[16];
        IC1_Y = key[17];
        IC2_X = key[18];
        IC2_Y = key[19];
        IC3_X = key[20];
        IC3_Y = key[21];
        INPUTS = inputs;
        OUTPUTS = outputs;
        AUDIT_LENGTH = auditLength;
        KEY_HASH = keccak256(abi.encode(key));
        DEVELOPMENT = development;
    }

    /// @inheritdoc IVerifier
    function verifyProof(uint256[2] calldata, uint256[2][2] calldata, uint256[2] calldata, uint256[3] calldata)
        external
        view
        returns (bool)
    {
        // The arguments are static, so they follow the selector as the 11 words of one proof.
        return Groth16.verify(_key(), 4, 1);
    }

    /// @inheritdoc IVerifier
    function verifyBatch(uint256[11][] calldata proofs) external view returns (bool) {
        uint256 start;
        // Only assembly gives an array's place in calldata.
        assembly ("memory-safe") {
            start := proofs.offset
        }
        return Groth16.verify(_key(), start, proofs.length);
    }

    /// @inheritdoc IVerifier
    function shape() external view returns (uint8 inputs, uint8 outputs, uint8 auditLength) {
        return (INPUTS, OUTPUTS, AUDIT_LENGTH);
    }

    /// @inheritdoc IVerifier
    function keyHash() external view returns (bytes32) {
        return KEY_HASH;
    }

    /// @inheritdoc IVerifier
    function isDevelopment() external view returns (bool) {
        return DEVELOPMENT;
    }

    function _key() private view returns (uint256[22] memory key) {
        key[0] = ALPHA_X;
        key[1] = ALPHA_Y;
        key[2] = BETA_X1;
        key[3] = BETA_X0;
        key[4] = BETA_Y1;
        key[5] = BETA_Y0;
        key[6] = GAMMA_X1;
        key[7] = GAMMA_X0;
        key[8] = GAMMA_Y1;
        key[9] = GAMMA_Y0;
        key[10] = DELTA_X1;
        key[11] = DELTA_X0;
        key[12] = DELTA_Y1;
        key[13] = DELTA_Y0;
        key[14] = IC0_X;
        key[15] = IC0_Y;
        key[16] = IC1_X;
        key[17] = IC1_Y;
        key[18] = IC2_X;
        key[19] = IC2_Y;
        key[20] = IC3_X;
        key[21] = IC3_Y;
    }
}
