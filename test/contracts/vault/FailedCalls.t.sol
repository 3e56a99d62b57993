// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {DepositNote, IVault} from "../../../contracts/interfaces/IVault.sol";
import {VaultFixture} from "./VaultFixture.sol";

/// @dev A low-level call that fails leaves its input where the answer would be, and that must not pass for one.
contract FailedCallsTest is VaultFixture {
    function test_revertsWhenAHasherFails() public {
        address[3] memory hashers = [spec.POSEIDON_2(), spec.POSEIDON_4(), address(2)];
        for (uint256 i; i < hashers.length; ++i) {
            DepositNote[] memory notes = _notes(4, 1);
            vm.mockCallRevert(hashers[i], bytes(""), "");
            vm.expectRevert(bytes(""));
            _send(erc20, notes, 0);
            vm.clearMockedCalls();
            _send(erc20, notes, 0);
        }
    }

    function test_refusesABalanceOfLessThanAWord() public {
        DepositNote[] memory notes = _notes(1, 1);
        vm.mockCall(address(coin), abi.encodeWithSelector(IERC20.balanceOf.selector), new bytes(31));
        vm.expectRevert(_error(IVault.InvalidToken.selector, address(coin)));
        _send(erc20, notes, 0);
    }

    function test_takesNoRefusalForABlockNumber() public {
        vm.roll(900);
        vm.mockCallRevert(address(100), bytes(""), abi.encode(7));
        assertEq(_newVault().deployedAt(), 900);
    }
}
