// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import {IVault, Operation, Token} from "../../../contracts/interfaces/IVault.sol";
import {Escrow, Terms} from "../../../contracts/periphery/Escrow.sol";
import {TestNft} from "../../../contracts/testing/TestNft.sol";
import {SmartAccount} from "../mocks/SmartAccount.sol";
import {VaultFixture} from "../vault/VaultFixture.sol";

contract EscrowTest is VaultFixture {
    uint256 private constant BUYER_KEY = 0xB0;
    uint256 private constant SELLER_KEY = 0x5E;
    uint256 private constant ARBITER_KEY = 0xA4;
    uint8 private constant SELLER = 1;
    uint128 private constant AMOUNT = 60;

    Escrow private escrow;

    function setUp() public override {
        super.setUp();
        escrow = Escrow(payable(deployCode("Escrow.sol:Escrow", abi.encode(vault))));
    }

    function test_deliversTheLongestNotes() public {
        Terms memory terms = _terms();
        terms.buyer.note.ciphertext = vm.randomBytes(2048);
        terms.offer.seller.note.ciphertext = vm.randomBytes(2048);
        _fund(terms, "");
        escrow.decide(terms, 25, _decision(terms, 25));
        assertEq(_balance(asset), FUNDS);
    }

    function test_refusesALongerNoteFromTheBuyer() public {
        Terms memory terms = _terms();
        terms.buyer.note.ciphertext = new bytes(2049);
        _fund(terms, _error(IVault.CiphertextTooLong.selector, 2049, 2048));
    }

    function test_refusesALongerNoteFromTheSeller() public {
        Terms memory terms = _terms();
        terms.offer.seller.note.ciphertext = new bytes(2049);
        _fund(terms, _error(IVault.CiphertextTooLong.selector, 2049, 2048));
    }

    function test_lastsAYearAndADayAtMost() public {
        Terms memory terms = _terms();
        uint40 latest = uint40(vm.getBlockTimestamp()) + 366 days;
        terms.offer.expiry = latest + 1;
        _fund(terms, _error(Escrow.ExpiryTooLate.selector, latest + 1, latest));
        terms.offer.expiry = latest;
        _fund(terms, "");
    }

    function test_refusesAnExpiredOffer() public {
        Terms memory terms = _terms();
        vm.warp(terms.offer.expiry + 1);
        _fund(terms, _error(Escrow.EscrowExpired.selector, terms.offer.expiry));
        vm.warp(terms.offer.expiry);
        _fund(terms, "");
    }

    function test_anArbiterWithDelegatedCodeDecidesWithItsKey() public {
        Terms memory terms = _terms();
        _fund(terms, "");
        vm.signAndAttachDelegation(address(spec), ARBITER_KEY);
        escrow.decide(terms, 25, _decision(terms, 25));
        assertEq(terms.offer.arbiter.code, abi.encodePacked(hex"ef0100", spec));
        assertEq(escrow.statusOf(_id(terms)).sellerShare, 25);
    }

    function test_aSmartAccountDecides() public {
        Terms memory terms = _terms();
        terms.offer.arbiter = address(new SmartAccount(vm.addr(ARBITER_KEY), IERC20(address(coin)), PAYEE));
        _fund(terms, "");
        escrow.decide(terms, 25, _decision(terms, 25));
        assertEq(escrow.statusOf(_id(terms)).sellerShare, 25);
    }

    function test_nobodyDecidesForNoArbiter() public {
        Terms memory terms = _terms();
        terms.offer.arbiter = address(0);
        _fund(terms, "");
        vm.expectRevert(_error(Escrow.WrongSigner.selector, address(0)));
        escrow.decide(terms, 25, new bytes(65));
    }

    function test_refusesNotesFromBeforeTheTokenWasBound() public {
        _bind(address(coin), true);
        _fund(_terms(), _error(IVault.PolicyChanged.selector));
        asset = _deposit(erc20, FUNDS);
        _fund(_terms(), "");
    }

    function test_aShareCannotEnterABindingThatCameAfterFunding() public {
        Terms memory terms = _terms();
        terms.offer.seller.note.blinding = _word();
        _fund(terms, "");
        _bind(address(coin), true);
        escrow.decide(terms, AMOUNT, _decision(terms, AMOUNT));
        assertEq(escrow.statusOf(_id(terms)).owed[SELLER], AMOUNT);
        vm.expectRevert(IVault.PolicyChanged.selector);
        escrow.deliver(terms, SELLER);
        _exit(terms);
        assertEq(coin.balanceOf(PAYEE), AMOUNT);
    }

    function test_deliversATokenThatRefusesAnApprovalOfZero() public {
        Terms memory terms = _terms();
        _fund(terms, "");
        vm.mockCallRevert(address(coin), abi.encodeCall(IERC20.approve, (address(vault), 0)), "");
        escrow.decide(terms, 25, _decision(terms, 25));
        assertEq(_balance(asset), FUNDS);
    }

    function test_takesBackAnAllowanceThatTheTokenLeft() public {
        Terms memory terms = _terms();
        _fund(terms, "");
        vm.mockCall(address(coin), abi.encodeCall(IERC20.allowance, (address(escrow), address(vault))), abi.encode(1));
        vm.expectCall(address(coin), abi.encodeCall(IERC20.approve, (address(vault), 0)));
        escrow.decide(terms, AMOUNT, _decision(terms, AMOUNT));
    }

    function test_announcesALateDelivery() public {
        Terms memory terms = _terms();
        _fund(terms, "");
        vm.prank(TREASURY);
        vault.setCap(asset, 0);
        escrow.decide(terms, AMOUNT, _decision(terms, AMOUNT));
        vm.prank(TREASURY);
        vault.setCap(asset, FUNDS);
        vm.expectEmit(address(escrow));
        emit Escrow.Delivered(_id(terms), SELLER);
        escrow.deliver(terms, SELLER);
        assertEq(_balance(asset), FUNDS);
    }

    function test_announcesAnExitThatABadNoteForced() public {
        Terms memory terms = _terms();
        terms.offer.seller.note.key = type(uint256).max;
        _fund(terms, "");
        escrow.decide(terms, AMOUNT, _decision(terms, AMOUNT));
        vm.expectEmit(address(escrow));
        emit Escrow.Exited(_id(terms), SELLER, PAYEE);
        _exit(terms);
        assertEq(coin.balanceOf(PAYEE), AMOUNT);
    }

    function test_refusesABuyerWithTheSellersKey() public {
        Terms memory terms = _terms();
        terms.buyer.key = terms.offer.seller.key;
        _fund(terms, _error(Escrow.SameKey.selector, terms.buyer.key));
    }

    function test_unitsThatWereLostFundNoNewEscrow() public {
        Token memory units = _useUnits();
        _fund(_terms(), "");
        vm.mockCall(
            units.token, abi.encodeCall(IERC1155.balanceOf, (address(escrow), units.id)), abi.encode(AMOUNT - 1)
        );
        _fund(_terms(), _error(Escrow.HoldingShort.selector, AMOUNT - 1, AMOUNT));
    }

    function test_anNftThatWasLostFundsNoNewEscrow() public {
        (TestNft nft, Token memory token) = _newNft();
        asset = _deposit(token, 1);
        Terms memory terms = _terms();
        terms.offer.amount = 1;
        _fund(terms, "");
        vm.prank(address(escrow));
        nft.safeTransferFrom(address(escrow), PAYER, token.id);
        _deposit(token, 1);
        terms.buyer.note.key = _word();
        _fund(terms, _error(Escrow.HoldingShort.selector, 0, 1));
    }

    function test_unitsThatLeftByAnyDoorFundANewEscrow() public {
        _useUnits();
        Terms memory terms = _terms();
        terms.offer.seller.note.key = type(uint256).max;
        _fund(terms, "");
        escrow.decide(terms, 25, _decision(terms, 25));
        _exit(terms);

        terms = _terms();
        _fund(terms, "");
        vm.prank(TREASURY);
        vault.setCap(asset, 0);
        escrow.decide(terms, AMOUNT, _decision(terms, AMOUNT));
        vm.prank(TREASURY);
        vault.setCap(asset, FUNDS);
        escrow.deliver(terms, SELLER);

        _fund(_terms(), "");
        assertEq(_balance(asset), FUNDS - 25 - AMOUNT);
    }

    function _useUnits() private returns (Token memory) {
        (, Token memory token) = _newMultiToken();
        asset = _deposit(token, FUNDS);
        return token;
    }

    function _terms() private returns (Terms memory terms) {
        terms.offer.asset = asset;
        terms.offer.amount = AMOUNT;
        terms.offer.expiry = uint40(vm.getBlockTimestamp()) + 14 days;
        terms.offer.arbiter = vm.addr(ARBITER_KEY);
        (terms.offer.seller.key, terms.offer.seller.note.key) = (vm.addr(SELLER_KEY), _word());
        (terms.buyer.key, terms.buyer.note.key) = (vm.addr(BUYER_KEY), _word());
    }

    /// @param refusal Empty if the funding should pass.
    function _fund(Terms memory terms, bytes memory refusal) private {
        Operation memory operation = _withdrawal(asset, terms.offer.amount, address(escrow));
        (operation.submitter, operation.context) = (address(escrow), _id(terms));
        _prove(operation);
        bytes memory signature =
            _sign(SELLER_KEY, abi.encode(keccak256("Offer(bytes32 offer)"), keccak256(abi.encode(terms.offer))));
        if (refusal.length != 0) vm.expectRevert(refusal);
        escrow.fund(operation, terms, signature);
    }

    function _exit(Terms memory terms) private {
        bytes memory message = abi.encode(keccak256("Exit(bytes32 escrow,address to)"), _id(terms), PAYEE);
        escrow.exit(terms, SELLER, PAYEE, _sign(SELLER_KEY, message));
    }

    function _decision(Terms memory terms, uint128 share) private view returns (bytes memory) {
        return
            _sign(ARBITER_KEY, abi.encode(keccak256("Decision(bytes32 escrow,uint128 sellerShare)"), _id(terms), share));
    }

    function _sign(uint256 key, bytes memory message) private view returns (bytes memory) {
        bytes memory domain = abi.encode(
            keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)"),
            keccak256("Sotto Escrow"),
            keccak256("1"),
            block.chainid,
            escrow
        );
        (uint8 v, bytes32 r, bytes32 s) =
            vm.sign(key, MessageHashUtils.toTypedDataHash(keccak256(domain), keccak256(message)));
        return abi.encodePacked(r, s, v);
    }

    function _id(Terms memory terms) private pure returns (bytes32) {
        return keccak256(abi.encode(terms));
    }
}
