// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Tree} from "../../../contracts/libraries/Trees.sol";

/// @notice The tree alone, at sizes that no test could reach leaf by leaf.
contract TreeHarness {
    address private immutable HASHER;
    uint256 public size;
    Tree private _tree;

    constructor(address hasher) {
        HASHER = hasher;
    }

    function append(uint256[] memory leaves) external returns (uint256[] memory completed) {
        return appendKnowing(new uint256[](0), leaves);
    }

    function appendKnowing(uint256[] memory known, uint256[] memory leaves)
        public
        returns (uint256[] memory completed)
    {
        completed = _tree.append(size, known, leaves, HASHER);
        size += leaves.length;
    }

    /// @notice Pretends that the tree has grown to `newSize`, with a frontier of made-up nodes.
    function skipTo(uint256 newSize) external {
        bytes32 chain;
        for (uint256 level = 16; level > 0; --level) {
            for (uint256 k; k < newSize / 4 ** (level - 1) % 4; ++k) {
                _tree.nodes[3 * (level - 1) + k] = 100 * level + k;
                chain = keccak256(abi.encode(chain, 100 * level + k));
            }
            _tree.chains[level - 1] = chain;
        }
        _tree.anchors[newSize] = chain;
        size = newSize;
    }

    function frontier() external view returns (uint256[] memory) {
        return _tree.frontier(size);
    }

    function anchor() external view returns (bytes32) {
        return _tree.anchors[size];
    }
}
