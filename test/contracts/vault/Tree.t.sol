// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Test} from "forge-std/Test.sol";
import {IVault} from "../../../contracts/interfaces/IVault.sol";
import {Reference} from "../mocks/Reference.sol";
import {TreeHarness} from "../mocks/TreeHarness.sol";

contract TreeTest is Test {
    Reference private spec;
    TreeHarness private tree;
    uint256[] private leaves;

    function setUp() public {
        spec = Reference(deployCode("Reference.sol:Reference"));
        tree = _newTree();
    }

    /// forge-config: default.fuzz.runs = 48
    function testFuzz_hasTheFrontierOfANaiveTree(uint8[8] memory counts) public {
        for (uint256 i; i < counts.length; ++i) {
            tree.append(_fresh(1 + counts[i] % (i % 2 == 0 ? 4 : 70)));
            uint256[] memory frontier = spec.frontierOf(leaves);
            assertEq(tree.frontier(), frontier);
            assertEq(tree.anchor(), spec.anchorOf(frontier));
        }
    }

    function testFuzz_appendsManyAsItDoesOneByOne(uint32 high, uint8 level, uint8 before, uint8 count) public {
        // Just short of a carry that reaches `level`.
        uint256 size = (high | (4 ** uint256(level % 16) - 1) | 63) % (2 ** 32 - 256) - before % 32;
        TreeHarness twin = _newTree();
        tree.skipTo(size);
        twin.skipTo(size);
        uint256[] memory batch = _fresh(1 + count % 40);
        bytes memory completed;
        uint256[] memory one = new uint256[](1);
        for (uint256 i; i < batch.length; ++i) {
            one[0] = batch[i];
            completed = abi.encodePacked(completed, twin.append(one));
        }
        uint256[] memory known = count < 128 ? tree.frontier() : new uint256[](0);
        assertEq(abi.encodePacked(tree.appendKnowing(known, batch)), completed);
        assertEq(tree.frontier(), twin.frontier());
        assertEq(tree.anchor(), spec.anchorOf(tree.frontier()));
        assertEq(twin.anchor(), tree.anchor());
    }

    function test_carriesThroughEveryLevel() public {
        tree.skipTo(4 ** 15 - 1);
        uint256[] memory completed = tree.append(_fresh(1));
        uint256 node = leaves[0];
        for (uint256 level = 1; level <= 15; ++level) {
            node = spec.hash4(100 * level, 100 * level + 1, 100 * level + 2, node);
            assertEq(completed[level - 1], node);
        }
        assertEq(abi.encodePacked(tree.frontier()), abi.encode(node));
    }

    function test_stopsOneLeafShortOfFull() public {
        tree.skipTo(4 ** 16 - 3);
        uint256[] memory three = _fresh(3);
        vm.expectRevert(IVault.TreeFull.selector);
        tree.append(three);
        tree.append(_fresh(2));
        assertEq(tree.frontier().length, 48);
    }

    function _newTree() private returns (TreeHarness) {
        return TreeHarness(deployCode("TreeHarness.sol:TreeHarness", abi.encode(spec.POSEIDON_4())));
    }

    function _fresh(uint256 count) private returns (uint256[] memory batch) {
        batch = new uint256[](count);
        for (uint256 i; i < count; ++i) {
            batch[i] = leaves.length + 1;
            leaves.push(batch[i]);
        }
    }
}
