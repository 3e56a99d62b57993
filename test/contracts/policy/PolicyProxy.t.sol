// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {ERC1967Utils} from "@openzeppelin/contracts/proxy/ERC1967/ERC1967Utils.sol";
import {Initializable} from "@openzeppelin/contracts/proxy/utils/Initializable.sol";
import {PolicyEngine} from "../../../contracts/policy/PolicyEngine.sol";
import {EngineTest} from "./EngineTest.sol";

contract PolicyProxyTest is EngineTest {
    function test_neitherTheProxyNorItsCodeCanBeInitialisedAgain() public {
        vm.expectRevert(Initializable.InvalidInitialization.selector);
        engine.initialize(TOKEN, STRANGER, true, [uint256(0), 0]);
        vm.expectRevert(Initializable.InvalidInitialization.selector);
        PolicyEngine(implementation).initialize(TOKEN, STRANGER, true, [uint256(0), 0]);
    }

    function test_theOwnerCannotRenounce() public {
        vm.expectRevert(PolicyEngine.OwnerRequired.selector);
        engine.renounceOwnership();
    }

    function test_recordsItsBlockAsLogsCountIt() public {
        vm.roll(20);
        assertEq(_deployEngine([KEY_X, KEY_Y]).deployedAt(), 20);
        vm.mockCall(address(100), abi.encodeWithSignature("arbBlockNumber()"), abi.encode(300));
        assertEq(_deployEngine([KEY_X, KEY_Y]).deployedAt(), 300);
    }

    function test_onlyTheOwnerUpgradesAndThePolicyStays() public {
        engine.updateList(engine.listRoot(), 7, "", false);
        address next = deployCode("PolicyEngine.sol:PolicyEngine");
        _expectOnlyOwner();
        engine.upgradeToAndCall(next, "");
        engine.upgradeToAndCall(next, "");

        assertEq(vm.load(address(engine), ERC1967Utils.IMPLEMENTATION_SLOT), bytes32(uint256(uint160(next))));
        (uint256 x,,) = engine.admit(7);
        assertEq(x, KEY_X);
        assertEq(engine.token(), TOKEN);
    }
}
