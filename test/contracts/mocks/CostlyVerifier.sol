// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

/// @notice Accepts every proof, at the price of a chain that charges far more for a pairing.
contract CostlyVerifier {
    fallback(bytes calldata) external returns (bytes memory) {
        uint256 start = gasleft();
        while (start - gasleft() < 1_500_000) {}
        return abi.encode(true);
    }
}
