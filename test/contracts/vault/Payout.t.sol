// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {IGovernance} from "../../../contracts/interfaces/IGovernance.sol";
import {DepositNote, IVault, Operation, Payout, Permit, Token} from "../../../contracts/interfaces/IVault.sol";
import {TestMultiToken} from "../../../contracts/testing/TestMultiToken.sol";
import {TestNft} from "../../../contracts/testing/TestNft.sol";
import {Fault} from "../mocks/Misbehaving.sol";
import {MockEngine} from "../mocks/MockEngine.sol";
import {MockRecipient} from "../mocks/MockRecipient.sol";
import {OddToken} from "../mocks/OddToken.sol";
import {VaultFixture} from "./VaultFixture.sol";

contract PayoutTest is VaultFixture {
    function test_paysEveryStandardInOneOperation() public {
        (TestNft nft, Token memory art) = _newNft();
        (TestMultiToken multi, Token memory item) = _newMultiToken();
        uint80[4] memory assets = [asset, _deposit(native, 5), _deposit(art, 1), _deposit(item, 5)];
        Operation memory operation = _operation(TRANSFER, 4);
        operation.payouts = new Payout[](4);
        address to = address(_newRecipient());
        for (uint256 i; i < 4; ++i) {
            (operation.joinsplits[i].publicAsset, operation.joinsplits[i].publicValue) = (assets[i], 1);
            operation.payouts[3 - i] = Payout({asset: assets[i], amount: 1, recipient: to});
        }
        _execute(_prove(operation));
        assertEq(
            abi.encode(coin.balanceOf(to), to.balance, nft.ownerOf(7), multi.balanceOf(to, 9)), abi.encode(1, 1, to, 1)
        );
        assertEq(
            abi.encode(_balance(assets[0]), _balance(assets[1]), _balance(assets[2]), _balance(assets[3])),
            abi.encode(FUNDS - 1, 4, 0, 4)
        );
    }

    function test_poolsAnAssetAcrossJoinsplitsAndPayouts() public {
        Operation memory operation = _operation(TRANSFER, 2);
        (operation.joinsplits[0].publicAsset, operation.joinsplits[0].publicValue) = (asset, 30);
        (operation.joinsplits[1].publicAsset, operation.joinsplits[1].publicValue) = (asset, 34);
        operation.payouts = new Payout[](64);
        for (uint256 i; i < 64; ++i) {
            operation.payouts[i] = Payout({asset: asset, amount: 1, recipient: PAYEE});
        }
        operation.payouts[63].amount = 2;
        _refuses(_prove(operation), _error(IVault.PayoutsNotCovered.selector, asset, 64, 65));
        operation.payouts[63].amount = 1;
        _execute(_prove(operation));
        assertEq(coin.balanceOf(PAYEE), 64);
    }

    function test_refusesToPayOneAssetFromAnother() public {
        uint80 other = _deposit(native, 100);
        Operation memory operation = _withdrawal(asset, 40, PAYEE);
        operation.payouts[0].asset = other;
        _refuses(_prove(operation), _error(IVault.PayoutsNotCovered.selector, other, 0, 40));
        _refuses(_withdrawal(9, 40, PAYEE), _error(IVault.UnknownAsset.selector, 9));
    }

    function test_neverPaysMoreThanTheAssetHolds() public {
        // The vault holds more of the token, under a second asset.
        _bind(address(coin), false);
        _deposit(erc20, FUNDS);
        _refusesPayout(asset, FUNDS + 1, PAYEE, _error(IVault.BalanceExceeded.selector, asset, FUNDS + 1, FUNDS));
    }

    function testFuzz_keepsTheSurplusAsTheFee(uint128 amount, uint16 bps, uint8 extra) public {
        (amount, bps) = (1 + amount % (FUNDS / 2), bps % 101);
        _setFees(0, bps);
        uint128 needed = amount + amount * bps / 10_000;
        Operation memory operation = _withdrawal(asset, amount, PAYEE);
        operation.joinsplits[0].publicValue = needed - 1;
        _refuses(_prove(operation), _error(IVault.PayoutsNotCovered.selector, asset, needed - 1, needed));
        operation.joinsplits[0].publicValue = needed + extra;
        _execute(_prove(operation));
        assertEq(coin.balanceOf(PAYEE), amount);
        assertEq(_uncollected(asset), needed + extra - amount);
        assertEq(_balance(asset), FUNDS - needed - extra);
    }

    function test_takesNoFeeFromTokensWithIds() public {
        _setFees(0, 100);
        (TestMultiToken multi, Token memory item) = _newMultiToken();
        uint80 id = _deposit(item, FUNDS);
        Operation memory operation = _withdrawal(id, 10_000, PAYEE);
        operation.joinsplits[0].publicValue += 100;
        _refuses(_prove(operation), _error(IVault.UnexpectedFee.selector, id));
        _execute(_withdrawal(id, 10_000, PAYEE));
        assertEq(multi.balanceOf(PAYEE, 9), 10_000);
    }

    function test_refusesPayoutsThatWouldBeLost() public {
        address[3] memory sinks = [address(0), address(vault), address(coin)];
        for (uint256 i; i < sinks.length; ++i) {
            _refusesPayout(asset, 1, sinks[i], _error(IVault.InvalidRecipient.selector, sinks[i]));
        }
        _refusesPayout(asset, 0, PAYEE, _error(IVault.InvalidAmount.selector, 0));
    }

    function test_refusesAFreePayoutOfAnNft() public {
        (, Token memory art) = _newNft();
        _refusesPayout(_deposit(art, 1), 0, PAYEE, _error(IVault.InvalidAmount.selector, 0));
    }

    function test_asksTheEngineAboutTheRecipient() public {
        (, Token memory item) = _newMultiToken();
        _bind(item.token, true).deny(PAYEE);
        uint80 id = _deposit(item, 5);
        _refusesPayout(id, 3, PAYEE, _error(MockEngine.Denied.selector, uint160(PAYEE), 9, 3));
        vault.checkWithdrawal(id, PAYER, 3);
        _execute(_withdrawal(id, 3, PAYER));
    }

    function test_letsOldNotesLeaveUnderTheirOldRules() public {
        MockEngine first = _bind(address(coin), false);
        uint80 bound_ = _deposit(erc20, 5);
        _bind(address(coin), true).deny(PAYEE);
        _execute(_withdrawal(bound_, 5, PAYEE));
        first.deny(PAYEE);
        _execute(_withdrawal(asset, FUNDS, PAYEE));
        assertEq(coin.balanceOf(PAYEE), FUNDS + 5);
    }

    function test_stopsWhilePaused() public {
        vm.prank(COUNCIL);
        vault.pause(60);
        _refusesPayout(asset, 1, PAYEE, _error(IGovernance.Paused.selector, block.timestamp + 60));
    }

    function test_handlesATokenThatReturnsNothing() public {
        coin.setAnswer(OddToken.Answer.Nothing);
        _deposit(erc20, 5);
        _execute(_withdrawal(asset, FUNDS + 5, PAYEE));
        assertEq(coin.balanceOf(PAYEE), FUNDS + 5);
    }

    function test_refusesATokenThatReturnsFalse() public {
        coin.setAnswer(OddToken.Answer.False);
        bytes memory reason = _error(SafeERC20.SafeERC20FailedOperation.selector, address(coin));
        _refuses(_withdrawal(asset, 5, PAYEE), reason);
        DepositNote[] memory notes = _notes(1, 5);
        vm.expectRevert(reason);
        _send(erc20, notes, 0);
    }

    function test_staysSolventWithAFeeOnTransfer() public {
        coin.setFee(1000);
        _deposit(erc20, 1000);
        assertEq(_balance(asset), FUNDS + 900);
        _execute(_withdrawal(asset, FUNDS + 900, PAYEE));
        assertEq(coin.balanceOf(address(vault)), 0);

        coin.setFee(10_000);
        DepositNote[] memory notes = _notes(1, 5);
        vm.expectRevert(_error(IVault.NothingReceived.selector));
        _send(erc20, notes, 0);
    }

    function test_creditsNoRebaseToTheDepositor() public {
        coin.setCall(address(coin), abi.encodeCall(OddToken.setSharePrice, (2)));
        _deposit(erc20, 10);
        assertEq(coin.balanceOf(address(vault)), 2 * (FUNDS + 10));
        assertEq(_balance(asset), FUNDS + 10);
    }

    function test_paysUntilAShrunkenTokenRunsOut() public {
        (OddToken rebasing, Token memory token) = _newCoin();
        rebasing.setSharePrice(2);
        uint80 id = _deposit(token, 100);
        rebasing.setSharePrice(1);
        _execute(_withdrawal(id, 50, PAYEE));
        _refuses(_withdrawal(id, 1, PAYEE), abi.encodeWithSignature("Panic(uint256)", 0x11));
        _execute(_withdrawal(asset, FUNDS, PAYEE));
    }

    function test_keepsTheNotesOfAPayoutToABlockedRecipient() public {
        coin.setBlocked(PAYEE);
        Operation memory operation = _withdrawal(asset, 5, PAYEE);
        _refuses(operation, _error(OddToken.Blocked.selector, PAYEE));
        operation.payouts[0].recipient = PAYER;
        _execute(_prove(operation));
    }

    function test_movesWholeUnitsWhateverTheDecimals() public {
        uint8[4] memory decimals = [0, 6, 18, 24];
        for (uint256 i; i < decimals.length; ++i) {
            uint128 amount = 1_000_000_000_000 * uint128(10) ** decimals[i] + 1;
            (OddToken odd, Token memory token) = _newCoin();
            _execute(_withdrawal(_deposit(token, amount), amount, PAYEE));
            assertEq(odd.balanceOf(PAYEE), amount);
        }
    }

    function test_refusesARecipientThatRefusesTheNativeCoin() public {
        MockRecipient recipient = _newRecipient();
        recipient.setFault(Fault.Revert);
        _refuses(
            _withdrawal(_deposit(native, 5), 5, address(recipient)),
            _error(IVault.NativeTransferFailed.selector, address(recipient))
        );
    }

    function test_refusesTokensSentOutsideADeposit() public {
        (TestMultiToken multi,) = _newMultiToken();
        (TestNft nft,) = _newNft();
        vm.startPrank(PAYER);
        vm.expectRevert(_error(IVault.NotVault.selector, PAYER));
        multi.safeTransferFrom(PAYER, address(vault), 9, 1, "");
        vm.expectRevert(abi.encodeWithSignature("ERC721InvalidReceiver(address)", vault));
        nft.safeTransferFrom(PAYER, address(vault), 7);
        (bool sent,) = address(vault).call{value: 1}("");
        assertFalse(sent);
    }

    function test_letsNoCallbackEnterAgain() public {
        uint80 id = _deposit(native, 100);
        MockRecipient recipient = _newRecipient();
        bytes memory locked = _error(ReentrancyGuardTransient.ReentrancyGuardReentrantCall.selector);
        Permit memory permit;
        bytes[5] memory calls = [
            abi.encodeCall(IVault.deposit, (erc20, _notes(1, 1))),
            abi.encodeCall(IVault.depositWithPermit, (erc20, _notes(1, 1), permit)),
            abi.encodeCall(IVault.execute, (_transfer())),
            abi.encodeWithSelector(IVault.executeBatch.selector, 64, true, 0),
            abi.encodeCall(IGovernance.collectFees, (asset, PAYEE, 1))
        ];
        for (uint256 i; i < calls.length; ++i) {
            recipient = _newRecipient();
            recipient.setCall(address(vault), calls[i]);
            _execute(_withdrawal(id, 1, address(recipient)));
            assertEq(recipient.callError(), locked);

            (OddToken hooked, Token memory token) = _newCoin();
            hooked.setCall(address(vault), calls[i]);
            _deposit(token, 1);
            assertEq(hooked.callError(), locked);
        }
    }

    function _refusesPayout(uint80 id, uint128 amount, address to, bytes memory reason) private {
        _refuses(_withdrawal(id, amount, to), reason);
        vm.expectRevert(reason);
        vault.checkWithdrawal(id, to, amount);
    }
}
