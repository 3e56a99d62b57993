// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {HolderList, Tier} from "../../../contracts/policy/HolderList.sol";
import {EngineTest} from "./EngineTest.sol";

contract HolderListTest is EngineTest {
    function test_aReplacedRootHoldsForTheGracePeriodOnly() public {
        _update(1, false);
        _update(2, false);
        skip(15 minutes - 1);
        engine.admit(1);
        skip(1);
        _expectStale(1);
        engine.admit(2);
    }

    function test_aFreezeEndsEveryEarlierRootAtOnce() public {
        _update(1, false);
        _update(2, false);
        _update(3, true);
        _expectStale(engine.EMPTY_LIST_ROOT());
        _expectStale(1);
        _expectStale(2);

        _update(4, false);
        engine.admit(3);
        _expectStale(1);
        _expectStale(2);
    }

    function test_aRootThatComesBackGetsNoGraceFromItsFirstLife() public {
        _update(1, false);
        _update(2, false);
        _update(1, false);
        _update(2, true);
        _expectStale(1);
    }

    function testFuzz_neverAdmitsARootThatWasNotSet(uint256 root) public {
        vm.assume(root != 1 && root != engine.EMPTY_LIST_ROOT());
        _update(1, false);
        _expectStale(root);
    }

    function test_theGracePeriodIsBounded() public {
        engine.setGracePeriod(1 days);
        vm.expectRevert(abi.encodeWithSelector(HolderList.GracePeriodTooLong.selector, 1 days));
        engine.setGracePeriod(1 days + 1);
        engine.setGracePeriod(0);
        _update(1, false);
        _expectStale(engine.EMPTY_LIST_ROOT());
    }

    function test_publishesTheLeaves() public {
        _update(1, false);
        bytes memory leaves = vm.randomBytes(2 * 92);
        vm.expectEmit(address(engine));
        emit HolderList.ListUpdated(2, leaves, true);
        engine.updateList(1, 2, leaves, true);
    }

    function test_refusesAnUpdateMadeFromAnotherRoot() public {
        _update(1, false);
        vm.expectRevert(abi.encodeWithSelector(HolderList.ListChanged.selector, 5, 1));
        engine.updateList(5, 2, "", false);
    }

    function test_refusesAMalformedUpdate() public {
        _update(1, false);
        vm.expectRevert(abi.encodeWithSelector(HolderList.InvalidListRoot.selector, FIELD));
        engine.updateList(1, FIELD, "", false);
        vm.expectRevert(abi.encodeWithSelector(HolderList.InvalidLeaves.selector, 91));
        engine.updateList(1, 2, new bytes(91), false);
        vm.expectRevert(abi.encodeWithSelector(HolderList.InvalidLeaves.selector, 1025 * 92));
        engine.updateList(1, 2, new bytes(1025 * 92), false);
        engine.updateList(1, FIELD - 1, new bytes(1024 * 92), false);
    }

    function test_anUpdaterHoldsTheListAloneAndNothingElse() public {
        _update(1, false);
        vm.expectRevert(abi.encodeWithSelector(HolderList.NotListUpdater.selector, STRANGER));
        vm.prank(STRANGER);
        engine.updateTieredList(1, 2, "", false, new Tier[](0));

        engine.setListUpdater(STRANGER);
        vm.expectRevert(abi.encodeWithSelector(HolderList.NotListUpdater.selector, this));
        engine.updateList(1, 2, "", false);
        vm.prank(STRANGER);
        engine.updateList(1, 2, "", false);
        _expectOnlyOwner();
        engine.setListUpdater(HOLDER);
        _expectOnlyOwner();
        engine.setGracePeriod(0);

        engine.setListUpdater(address(0));
        _update(3, false);
    }

    function test_aNewOwnerGetsTheListBackFromTheOldUpdater() public {
        engine.setListUpdater(STRANGER);
        engine.transferOwnership(HOLDER);
        assertEq(engine.listUpdater(), STRANGER);
        vm.prank(HOLDER);
        engine.acceptOwnership();
        assertEq(engine.listUpdater(), HOLDER);
    }

    function _update(uint256 root, bool freeze) private {
        engine.updateList(engine.listRoot(), root, "", freeze);
    }

    function _expectStale(uint256 root) private {
        vm.expectRevert(abi.encodeWithSelector(HolderList.StaleListRoot.selector, root));
        engine.admit(root);
    }
}
