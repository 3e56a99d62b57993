// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {SlotDerivation} from "@openzeppelin/contracts/utils/SlotDerivation.sol";
import {IAuditorKeySource} from "../../../contracts/policy/IAuditorKeySource.sol";
import {IRule} from "../../../contracts/policy/IRule.sol";
import {EngineTest} from "./EngineTest.sol";

/// @notice Deployed proxies hold these slots, so every later implementation must read them as they are here.
contract StorageLayoutTest is EngineTest {
    function test_doorRules() public {
        IRule rule = IRule(deployCode("DenylistRule.sol:DenylistRule", abi.encode(engine)));
        engine.addRule(IRule(deployCode("AllowlistRule.sol:AllowlistRule", abi.encode(engine))), true, true);
        engine.addRule(rule, false, true);
        _assertSlot(0, abi.encodePacked(uint8(2), true));
        _assertSlot(_entry(1, 1), abi.encodePacked(true, false, rule));
        _assertSlot(_entry(1, 1) + 1, abi.encodePacked("denylist", new bytes(23), uint8(2 * 8)));
    }

    function test_holderList() public {
        vm.warp(1000);
        engine.updateList(engine.listRoot(), 7, "", true);
        engine.updateList(7, 8, "", false);
        engine.setListUpdater(HOLDER);
        _assertSlot(18, abi.encode(8));
        _assertSlot(19, abi.encodePacked(uint64(1), uint32(15 minutes), HOLDER));
        _assertSlot(_entry(20, 7), abi.encodePacked(uint64(1), uint64(1000 + 15 minutes)));
    }

    function test_auditorKeys() public {
        engine.setAuditorKey(NEXT_X, NEXT_Y);
        engine.setAuditorKeySource(IAuditorKeySource(implementation));
        _assertSlot(37, abi.encodePacked(implementation, uint32(2)));
        _assertSlot(_entry(38, 2), abi.encode(NEXT_X));
        _assertSlot(_entry(38, 2) + 1, abi.encode(NEXT_Y));
    }

    function test_tokenAndBlock() public {
        vm.roll(20);
        engine = _deployEngine([KEY_X, KEY_Y]);
        _assertSlot(55, abi.encodePacked(uint64(20), TOKEN));
    }

    function test_ownersAndInitialisation() public {
        engine.transferOwnership(HOLDER);
        _assertSlot(_namespace("openzeppelin.storage.Ownable"), abi.encode(this));
        _assertSlot(_namespace("openzeppelin.storage.Ownable2Step"), abi.encode(HOLDER));
        _assertSlot(_namespace("openzeppelin.storage.Initializable"), abi.encode(1));
    }

    /// @param fields From the slot's high end to its low one, which is the reverse of their declaration.
    function _assertSlot(uint256 slot, bytes memory fields) private view {
        assertEq(
            abi.encode(vm.load(address(engine), bytes32(slot))), bytes.concat(new bytes(32 - fields.length), fields)
        );
    }

    function _entry(uint256 slot, uint256 key) private pure returns (uint256) {
        return uint256(SlotDerivation.deriveMapping(bytes32(slot), key));
    }

    function _namespace(string memory name) private pure returns (uint256) {
        return uint256(SlotDerivation.erc7201Slot(name));
    }
}
