// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

/// @notice The Groth16 verifier of one circuit. The vault trusts it: a false verifier counterfeits.
interface IVerifier {
    /// @param inputs `circuitHash`, `evaluation` and `contractHash`.
    function verifyProof(
        uint256[2] calldata a,
        uint256[2][2] calldata b,
        uint256[2] calldata c,
        uint256[3] calldata inputs
    ) external view returns (bool);

    /// @param proofs Each is the 8 words of a proof, then its 3 inputs.
    /// @return Whether all of them are valid.
    function verifyBatch(uint256[11][] calldata proofs) external view returns (bool);

    /// @return inputs The number of nullifiers.
    /// @return outputs The number of commitments.
    /// @return auditLength The number of words in `audit`, its ephemeral key included; 0 in the open family.
    function shape() external view returns (uint8 inputs, uint8 outputs, uint8 auditLength);

    /// @notice The keccak256 of the verification key's words.
    function keyHash() external view returns (bytes32);

    /// @notice Whether the key derives from the public seed, so that anyone can forge under it.
    function isDevelopment() external view returns (bool);
}
