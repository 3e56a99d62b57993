// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

/// @dev `data` is followed by spare memory, up to `capacity` bytes in all.
struct Buffer {
    bytes data;
    uint256 capacity;
}

using Buffers for Buffer global;

/// @notice Joins bytes in memory. It doubles when full, where `bytes.concat` would copy on every write.
/// @dev Assembly throughout, since Solidity cannot resize an array. `extend` keeps every write in bounds.
library Buffers {
    function reserve(Buffer memory self, uint256 capacity) internal pure {
        self.capacity = capacity;
        assembly ("memory-safe") {
            let data := mload(0x40)
            // The length, the bytes rounded up to a word, and a spare word.
            mstore(0x40, add(data, and(add(capacity, 95), not(31))))
            mcopy(data, mload(self), add(mload(mload(self)), 32))
            mstore(self, data)
        }
    }

    /// @return tail The address of `size` new bytes at the end, which the caller must write. It may overrun them
    /// by a word.
    function extend(Buffer memory self, uint256 size) internal pure returns (uint256 tail) {
        // Sizes are bounded by the calldata's.
        unchecked {
            uint256 length = self.data.length + size;
            if (length > self.capacity) reserve(self, length * 2);
            assembly ("memory-safe") {
                let data := mload(self)
                tail := add(add(data, 32), mload(data))
                mstore(data, length)
            }
        }
    }

    /// @notice Appends the low `size` bytes of `value`, big-endian.
    function put(Buffer memory self, uint256 value, uint256 size) internal pure {
        uint256 tail = extend(self, size);
        assembly ("memory-safe") {
            mstore(tail, shl(sub(256, shl(3, size)), value))
        }
    }

    /// @notice Appends the low `size` bytes of `head`, and then `words`.
    function putWords(Buffer memory self, uint256 head, uint256 size, uint256[] memory words) internal pure {
        unchecked {
            uint256 tail = extend(self, size + words.length * 32);
            assembly ("memory-safe") {
                mstore(tail, shl(sub(256, shl(3, size)), head))
                mcopy(add(tail, size), add(words, 32), shl(5, mload(words)))
            }
        }
    }

    /// @notice Appends `u16 length ‖ value`.
    function putSized(Buffer memory self, bytes calldata value) internal pure {
        unchecked {
            uint256 tail = extend(self, 2 + value.length);
            assembly ("memory-safe") {
                mstore(tail, shl(240, value.length))
                calldatacopy(add(tail, 2), value.offset, value.length)
            }
        }
    }

    /// @notice Reads the buffer as words. It must hold whole words, and must not be used afterwards.
    function intoWords(Buffer memory self) internal pure returns (uint256[] memory words) {
        assembly ("memory-safe") {
            words := mload(self)
            mstore(words, shr(5, mload(words)))
        }
    }
}
