// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {HolderList} from "../contracts/policy/HolderList.sol";
import {PolicySteps} from "./base/PolicySteps.sol";

/// @notice As the list's updater, sends the file `SOTTO_PLAN`, which `sotto policy … --out` wrote for `SOTTO_TOKEN`.
contract SendListUpdate is PolicySteps {
    error WrongPlan(string cause);

    function run() external {
        _begin();
        address engine = address(_engine(_text("TOKEN")));
        string memory json = vm.readFile(_text("PLAN"));
        require(vm.parseJsonUint(json, ".version") == 1, WrongPlan("of another version"));
        require(vm.parseJsonUint(json, ".chainId") == block.chainid, WrongPlan("for another chain"));
        require(vm.parseJsonAddress(json, ".engine") == engine, WrongPlan("for another token"));
        bytes[] memory calls = vm.parseJsonBytesArray(json, ".calls");
        for (uint256 i; i < calls.length; ++i) {
            bytes4 selector = bytes4(calls[i]);
            require(
                selector == HolderList.updateList.selector || selector == HolderList.updateTieredList.selector,
                WrongPlan("with a call that is no list update")
            );
            Address.functionCall(engine, calls[i]);
        }
        _finish();
    }
}
