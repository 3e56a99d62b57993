// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

/// @notice Calls the hashers that `PoseidonCode` deploys. They take their arguments modulo the field's order.
/// @dev Assumes that the caller has checked the hasher's code hash: an empty account would echo `a`.
library Poseidon {
    function hash2(address hasher, uint256 a, uint256 b) internal view returns (uint256 hash) {
        // A hasher has no selector, and two words fit the scratch space. It can fail only for want of gas.
        assembly ("memory-safe") {
            mstore(0x00, a)
            mstore(0x20, b)
            if iszero(staticcall(gas(), hasher, 0x00, 0x40, 0x00, 0x20)) { revert(0, 0) }
            hash := mload(0x00)
        }
    }

    function hash4(address hasher, uint256 a, uint256 b, uint256 c, uint256 d) internal view returns (uint256 hash) {
        // As above, in memory past the free pointer, which stays unallocated.
        assembly ("memory-safe") {
            let words := mload(0x40)
            mstore(words, a)
            mstore(add(words, 0x20), b)
            mstore(add(words, 0x40), c)
            mstore(add(words, 0x60), d)
            if iszero(staticcall(gas(), hasher, words, 0x80, words, 0x20)) { revert(0, 0) }
            hash := mload(words)
        }
    }
}
