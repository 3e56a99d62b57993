// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

/// @notice Lists of words, made without the zeroing and the bounds checks that Solidity would add.
library Words {
    /// @notice The slots that are not empty.
    function filled(uint256[] calldata slots) internal pure returns (uint256[] memory words) {
        assembly ("memory-safe") {
            words := mload(0x40)
            let last := words
            let end := add(slots.offset, shl(5, slots.length))
            for { let next := slots.offset } lt(next, end) { next := add(next, 32) } {
                if calldataload(next) {
                    last := add(last, 32)
                    mstore(last, calldataload(next))
                }
            }
            mstore(words, shr(5, sub(last, words)))
            mstore(0x40, add(last, 32))
        }
    }

    function concat(uint256[] memory a, uint256[] memory b) internal pure returns (uint256[] memory both) {
        if (a.length == 0) return b;
        assembly ("memory-safe") {
            both := mload(0x40)
            let middle := add(both, shl(5, add(mload(a), 1)))
            mcopy(both, a, sub(middle, both))
            mcopy(middle, add(b, 32), shl(5, mload(b)))
            mstore(both, add(mload(a), mload(b)))
            mstore(0x40, add(middle, shl(5, mload(b))))
        }
    }
}
