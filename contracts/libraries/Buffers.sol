// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

/// @dev `data` is followed by spare memory, up to `capacity` bytes in all.
struct Buffer {
    bytes data;
    uint256 capacity;
}

using Buffers for Buffer global;

/// @notice Packs bytes in memory. It doubles when full, where `bytes.concat` would copy on every write.
/// @dev Assembly throughout, since Solidity cannot resize an array. `extend` keeps every write in bounds.
library Buffers {
    function withCapacity(uint256 capacity) internal pure returns (Buffer memory self) {
        _move(self, capacity);
    }

    /// @notice Appends the low `size` bytes of `value`, big-endian.
    function put(Buffer memory self, uint256 value, uint256 size) internal pure {
        uint256 tail = extend(self, size);
        assembly ("memory-safe") {
            mstore(tail, shl(sub(256, shl(3, size)), value))
        }
    }

    function putBytes(Buffer memory self, bytes calldata value) internal pure {
        uint256 tail = extend(self, value.length);
        assembly ("memory-safe") {
            calldatacopy(tail, value.offset, value.length)
        }
    }

    function putWords(Buffer memory self, uint256[] calldata words) internal pure {
        uint256 tail = extend(self, words.length << 5);
        assembly ("memory-safe") {
            calldatacopy(tail, words.offset, shl(5, words.length))
        }
    }

    /// @notice Appends the words that are not zero.
    function putFilled(Buffer memory self, uint256[] calldata words) internal pure returns (uint256 count) {
        uint256 tail = extend(self, words.length << 5);
        assembly ("memory-safe") {
            let end := add(words.offset, shl(5, words.length))
            for { let next := words.offset } lt(next, end) { next := add(next, 32) } {
                let value := calldataload(next)
                mstore(add(tail, shl(5, count)), value)
                count := add(count, iszero(iszero(value)))
            }
            let data := mload(self)
            mstore(data, sub(mload(data), shl(5, sub(words.length, count))))
        }
    }

    /// @notice Overwrites the `size` bytes at `offset`, which must have been written already.
    function set(Buffer memory self, uint256 offset, uint256 value, uint256 size) internal pure {
        assembly ("memory-safe") {
            // The word that ends with those bytes.
            let word := add(mload(self), add(offset, size))
            let bits := shl(3, size)
            mstore(word, or(shl(bits, shr(bits, mload(word))), value))
        }
    }

    /// @notice Reads the buffer as words. It must hold whole words, and must not be used afterwards.
    function intoWords(Buffer memory self) internal pure returns (uint256[] memory words) {
        assembly ("memory-safe") {
            words := mload(self)
            mstore(words, shr(5, mload(words)))
        }
    }

    /// @return tail The address of `size` new bytes at the buffer's end, which the caller must write.
    function extend(Buffer memory self, uint256 size) internal pure returns (uint256 tail) {
        // Sizes are bounded by the calldata's.
        unchecked {
            uint256 length = self.data.length + size;
            if (length > self.capacity) _move(self, length * 2);
            assembly ("memory-safe") {
                let data := mload(self)
                tail := add(add(data, 32), mload(data))
                mstore(data, length)
            }
        }
    }

    function _move(Buffer memory self, uint256 capacity) private pure {
        self.capacity = capacity;
        assembly ("memory-safe") {
            let data := mload(0x40)
            // The length, the bytes rounded up to a word, and a spare word, since `put` writes 32 bytes.
            mstore(0x40, add(data, and(add(capacity, 95), not(31))))
            mcopy(data, mload(self), add(mload(mload(self)), 32))
            mstore(self, data)
        }
    }
}
