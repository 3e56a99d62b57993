// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Hashes} from "@openzeppelin/contracts/utils/cryptography/Hashes.sol";
import {IVault} from "../interfaces/IVault.sol";
import {Buffer} from "./Buffers.sol";
import {Poseidon} from "./Poseidon.sol";

/// @dev The tree's size is kept by the caller, so that it can share a slot with the running digest.
struct Tree {
    /// Three places a level. Only the first `digit[level]` are current.
    uint256[48] nodes;
    /// The anchor's chain over a level and those above it. Current only where `digit[level]` is not zero.
    bytes32[16] chains;
    mapping(uint256 size => bytes32) anchors;
}

using Trees for Tree global;

/// @notice The frontier of an append-only Poseidon tree of arity 4 and depth 16.
/// @dev At `size`, a level has `size >> 2·level` complete nodes, and the last `digit[level]` are in the
/// frontier. Arithmetic is unchecked because sizes fit 32 bits and levels are below 16.
library Trees {
    /// @dev One more leaf would merge the whole frontier into a root.
    uint256 internal constant MAX_SIZE = 4 ** 16 - 1;

    /// @notice Appends `leaves`, and stores the anchor. It reads only the nodes that it merges, and writes only
    /// those that remain.
    /// @param known The frontier at `size`, which then spares those reads; or an empty list.
    /// @return completed The inner nodes that the leaves completed, in order.
    function append(Tree storage self, uint256 size, uint256[] memory known, uint256[] memory leaves, address hasher)
        internal
        returns (uint256[] memory completed)
    {
        unchecked {
            require(size + leaves.length <= MAX_SIZE, IVault.TreeFull());
            uint256[48] memory fresh;
            Buffer memory merged;
            for (uint256 i; i < leaves.length; ++i) {
                uint256 node = leaves[i];
                uint256 level;
                uint256 index = size + i;
                for (; index & 3 == 3; index >>= 2) {
                    if (index - 3 < size >> 2 * level) _loadLevel(self, known, fresh, level, size);
                    node = _merge(hasher, fresh, level++, node);
                    merged.put(node, 32);
                }
                fresh[3 * level + (index & 3)] = node;
            }
            _store(self, fresh, size, size + leaves.length);
            return merged.intoWords();
        }
    }

    function frontier(Tree storage self, uint256 size) internal view returns (uint256[] memory) {
        unchecked {
            Buffer memory list;
            for (uint256 level = 16; level-- > 0;) {
                for (uint256 k; k < _digit(size, level); ++k) {
                    list.put(self.nodes[3 * level + k], 32);
                }
            }
            return list.intoWords();
        }
    }

    /// @notice Whether `nodes` was the frontier at `size`. If so, it has as many nodes as `size` calls for.
    function isAnchored(Tree storage self, uint256 size, uint256[] calldata nodes) internal view returns (bool) {
        bytes32 chain;
        // Hashes in scratch space: every joinsplit runs this loop.
        assembly ("memory-safe") {
            let end := add(nodes.offset, shl(5, nodes.length))
            mstore(0, 0)
            for { let next := nodes.offset } lt(next, end) { next := add(next, 32) } {
                mstore(32, calldataload(next))
                mstore(0, keccak256(0, 64))
            }
            chain := mload(0)
        }
        return chain != 0 && chain == self.anchors[size];
    }

    /// @dev Fetches a level of the frontier at `size`, when its nodes are about to merge.
    function _loadLevel(
        Tree storage self,
        uint256[] memory known,
        uint256[48] memory fresh,
        uint256 level,
        uint256 size
    ) private view {
        unchecked {
            // The list ends with the lowest level.
            uint256 end = known.length;
            for (uint256 lower; lower < level; ++lower) {
                end -= _digit(size, lower);
            }
            for (uint256 place = 3 * level + _digit(size, level); place-- > 3 * level;) {
                fresh[place] = known.length == 0 ? self.nodes[place] : known[--end];
            }
        }
    }

    function _merge(address hasher, uint256[48] memory fresh, uint256 level, uint256 last)
        private
        view
        returns (uint256)
    {
        unchecked {
            uint256 first = 3 * level;
            return Poseidon.hash4(hasher, fresh[first], fresh[first + 1], fresh[first + 2], last);
        }
    }

    /// @dev The highest level that changed keeps its old nodes. Every node below it is new.
    function _store(Tree storage self, uint256[48] memory fresh, uint256 oldSize, uint256 newSize) private {
        unchecked {
            uint256 level;
            while ((oldSize ^ newSize) >> 2 * level > 3) ++level;
            bytes32 chain = _chainDownTo(self, level, oldSize);
            for (uint256 k = _digit(oldSize, level);; --level) {
                uint256 digit = _digit(newSize, level);
                for (; k < digit; ++k) {
                    uint256 node = fresh[3 * level + k];
                    self.nodes[3 * level + k] = node;
                    chain = Hashes.efficientKeccak256(chain, bytes32(node));
                }
                if (level == 0) break;
                if (digit != 0) self.chains[level] = chain;
                k = 0;
            }
            self.anchors[newSize] = chain;
        }
    }

    function _chainDownTo(Tree storage self, uint256 level, uint256 size) private view returns (bytes32) {
        unchecked {
            if (level == 0) return self.anchors[size];
            if (size >> 2 * level == 0) return 0;
            while (_digit(size, level) == 0) ++level;
            return self.chains[level];
        }
    }

    function _digit(uint256 size, uint256 level) private pure returns (uint256) {
        return (size >> (level << 1)) & 3;
    }
}
