// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Test} from "forge-std/Test.sol";
import {RolesHandler} from "./RolesHandler.sol";

/// @dev The handler itself asserts the cool-down and the timelock, and that a holder can always leave.
contract RoleInvariants is Test {
    RolesHandler private handler;

    function setUp() public {
        handler = RolesHandler(deployCode("RolesHandler.sol:RolesHandler"));
        handler.setUp();
        bytes4[] memory actions = new bytes4[](9);
        (actions[0], actions[1], actions[2]) = (handler.wait.selector, handler.pause.selector, handler.unpause.selector);
        (actions[3], actions[4]) = (handler.propose.selector, handler.enactAll.selector);
        (actions[5], actions[6]) = (handler.useTreasury.selector, handler.bindAHostileEngine.selector);
        (actions[7], actions[8]) = (handler.handOver.selector, handler.withdraw.selector);
        targetContract(address(handler));
        targetSelector(FuzzSelector({addr: address(handler), selectors: actions}));
    }

    /// forge-config: default.invariant.depth = 200
    function invariant_keepsEachRoleWithinItsLimits() public view {
        handler.checkNoRoleMovesNotes();
        handler.checkBounds();
    }
}
