// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Test} from "forge-std/Test.sol";
import {PoolHandler} from "./PoolHandler.sol";

/// @dev The handler itself asserts that no nullifier is accepted twice, and that no best-effort batch sinks.
contract PoolInvariants is Test {
    PoolHandler private handler;

    function setUp() public {
        handler = PoolHandler(deployCode("PoolHandler.sol:PoolHandler"));
        handler.setUp();
        bytes4[] memory actions = new bytes4[](8);
        (actions[0], actions[1]) = (handler.deposit.selector, handler.deposit.selector);
        (actions[2], actions[3]) = (handler.execute.selector, handler.executeBatch.selector);
        (actions[4], actions[5]) = (handler.executeBatch.selector, handler.setFees.selector);
        (actions[6], actions[7]) = (handler.collectFees.selector, handler.bind.selector);
        targetContract(address(handler));
        targetSelector(FuzzSelector({addr: address(handler), selectors: actions}));
    }

    function invariant_isSolventAndMatchesItsRecords() public view {
        handler.checkSolvency();
        handler.checkState();
    }

    /// @dev Rebuilding the naive tree is too slow to do after every call.
    function afterInvariant() public view {
        handler.checkHistory();
    }
}
