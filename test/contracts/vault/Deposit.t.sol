// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {IGovernance} from "../../../contracts/interfaces/IGovernance.sol";
import {Asset, DepositNote, IVault, Permit, Standard, Token} from "../../../contracts/interfaces/IVault.sol";
import {FIELD_ORDER} from "../../../contracts/libraries/Field.sol";
import {TestToken} from "../../../contracts/testing/TestToken.sol";
import {MockEngine} from "../mocks/MockEngine.sol";
import {VaultFixture} from "./VaultFixture.sol";

contract DepositTest is VaultFixture {
    function test_publishesANewAssetThenItsNote() public {
        (, Token memory token) = _newMultiToken();
        DepositNote[] memory notes = _notes(1, 500);
        (, bytes28 before) = vault.state();
        vm.recordLogs();
        _send(token, notes, 0);

        bytes memory head = abi.encodePacked(uint32(1), uint40(block.timestamp));
        bytes memory announced = abi.encodePacked(uint8(1), uint80(2), uint8(3), token.token, uint256(9));
        uint256 commitment = spec.commitment(notes[0].key, 2, 500);
        bytes memory note = abi.encodePacked(uint8(2), PAYER, uint80(2), uint128(500), commitment, hex"0003c1c2c3");
        bytes memory record = bytes.concat(head, announced, note);
        assertEq(_published(), record);
        (uint32 size, bytes28 digest) = vault.state();
        assertEq(size, 2);
        assertEq(bytes32(digest), sha256(bytes.concat(before, record)) >> 32 << 32);
        assertEq(vault.frontier()[1], commitment);
    }

    function test_publishesTheOpeningOfARegulatedNote() public {
        _bind(address(coin), true);
        uint80 regulated = _deposit(erc20, 1);
        assertEq(regulated, 2 ** 48 + 2);
        DepositNote[] memory notes = _notes(1, 500);
        notes[0].blinding = 42 << 160;
        vm.recordLogs();
        _send(erc20, notes, 0);

        uint256 commitment = spec.commitment(spec.hash2(notes[0].key, 42 << 160), regulated, 500);
        bytes memory head =
            abi.encodePacked(uint32(2), uint40(block.timestamp), uint8(2), PAYER, regulated, uint128(500));
        assertEq(_published(), abi.encodePacked(head, commitment, notes[0].key, uint256(42 << 160), hex"0003c1c2c3"));
    }

    function test_publishesTheNodesThatItCompletes() public {
        DepositNote[] memory notes = _notes(3, 5);
        vm.recordLogs();
        _send(erc20, notes, 0);
        bytes memory record = abi.encodePacked(uint32(1), uint40(block.timestamp));
        for (uint256 i; i < 3; ++i) {
            uint256 commitment = spec.commitment(notes[i].key, asset, 5);
            record = abi.encodePacked(record, uint8(2), PAYER, asset, uint128(5), commitment, hex"0003c1c2c3");
        }
        assertEq(_published(), abi.encodePacked(record, uint8(7), vault.frontier()[0]));
    }

    function test_refusesAnNftThatAnOlderNoteStillClaims() public {
        (, Token memory token) = _newNft();
        uint80 nft = _deposit(token, 1);
        // It leaves without a payout, as a name that expires does.
        vm.prank(address(vault));
        IERC721(token.token).transferFrom(address(vault), PAYER, token.id);
        _refusesDeposit(token, _notes(1, 1), _error(IVault.BalanceExceeded.selector, nft, 1, 0));
    }

    function test_refusesUnitsThatOlderNotesStillClaim() public {
        (, Token memory token) = _newMultiToken();
        _deposit(token, 2);
        uint80 units = _deposit(token, 1);
        vm.prank(address(vault));
        IERC1155(token.token).safeTransferFrom(address(vault), PAYER, token.id, 1, "");
        _refusesDeposit(token, _notes(1, 1), _error(IVault.BalanceExceeded.selector, units, 3, 2));
    }

    function test_declaresItselfAReceiverOfErc1155() public view {
        IERC165 receiver = IERC165(address(vault));
        assertTrue(receiver.supportsInterface(0x01ffc9a7) && receiver.supportsInterface(0x4e2312e0));
        assertFalse(receiver.supportsInterface(0xffffffff));
    }

    function test_countsItsFirstBlockAsLogsDo() public {
        vm.roll(900);
        assertEq(_newVault().deployedAt(), 900);
        vm.mockCall(address(100), abi.encodeWithSignature("arbBlockNumber()"), abi.encode(7));
        assertEq(_newVault().deployedAt(), 7);
    }

    function test_describesItsAssets() public {
        (, Token memory token) = _newNft();
        assertEq(vault.assetIdOf(token), 0);
        MockEngine engine = _bind(token.token, false);
        Asset memory found = vault.assetOf(_deposit(token, 1));
        assertEq(abi.encode(found), abi.encode(Standard.ERC721, token.token, 7, engine, 1));
        vm.expectRevert(_error(IVault.UnknownAsset.selector, 3));
        vault.assetOf(3);
    }

    function test_givesIdenticalNotesTheirOwnPositions() public {
        DepositNote[] memory notes = _notes(1, 5);
        _send(erc20, notes, 0);
        _send(erc20, notes, 0);
        uint256[] memory leaves = vault.frontier();
        assertEq(leaves[1], leaves[2]);
        assertEq(_balance(asset), FUNDS + 10);
    }

    function testFuzz_sharesWhatArrivesWithNothingLeftOver(uint120 first, uint120 second, uint16 tokenFee, uint16 fee)
        public
    {
        DepositNote[] memory notes = _notes(2, bound(first, 1, type(uint120).max));
        notes[1].amount = bound(second, 1, type(uint120).max);
        uint256 total = notes[0].amount + notes[1].amount;
        coin.setFee(tokenFee % 10_000);
        _setFees(fee % 101, 0);
        _send(erc20, notes, 0);

        uint256 received = coin.balanceOf(address(vault)) - FUNDS;
        uint256 credited = received - received * (fee % 101) / 10_000;
        uint256 share = credited * notes[0].amount / total;
        assertEq(vault.frontier()[1], spec.commitment(notes[0].key, asset, share));
        assertEq(vault.frontier()[2], spec.commitment(notes[1].key, asset, credited - share));
        assertEq(_balance(asset), FUNDS + credited);
        assertEq(_uncollected(asset), received - credited);
    }

    function test_chargesNoFeeOnTokensWithIds() public {
        _setFees(100, 0);
        (, Token memory token) = _newMultiToken();
        assertEq(_balance(_deposit(token, 10_000)), 10_000);
    }

    function test_refusesAnAmountThatWouldSpillIntoTheAsset() public {
        _refusesDeposit(native, _notes(1, 2 ** 128), _error(IVault.InvalidAmount.selector, 2 ** 128));
        _refusesDeposit(native, _notes(2, 2 ** 127), _error(IVault.InvalidAmount.selector, 2 ** 128));
        _refusesDeposit(native, _notes(2, 2 ** 255), _error(IVault.InvalidAmount.selector, 2 ** 255));
        assertEq(_balance(_deposit(native, 2 ** 128 - 1)), 2 ** 128 - 1);
        _refusesDeposit(native, _notes(1, 1), _error(IVault.CapExceeded.selector, 2, 2 ** 128 - 1));
    }

    function test_refusesAnEmptyNote() public {
        DepositNote[] memory notes = _notes(2, 5);
        notes[1].amount = 0;
        _refusesDeposit(erc20, notes, _error(IVault.InvalidAmount.selector, 0));
    }

    function test_takesOneTo128Notes() public {
        _refusesDeposit(erc20, _notes(0, 5), _error(IVault.CountOutOfRange.selector, 0, 128));
        _refusesDeposit(erc20, _notes(129, 5), _error(IVault.CountOutOfRange.selector, 129, 128));
        _send(erc20, _notes(128, 5), 0);
        assertEq(_size(), 129);
    }

    function test_takesUpTo2048BytesOfCiphertext() public {
        DepositNote[] memory notes = _notes(1, 5);
        notes[0].ciphertext = new bytes(2048);
        _send(erc20, notes, 0);
        notes[0].ciphertext = new bytes(2049);
        _refusesDeposit(erc20, notes, _error(IVault.CiphertextTooLong.selector, 2049, 2048));
    }

    function test_refusesWordsOutsideTheField() public {
        DepositNote[] memory notes = _notes(1, 5);
        notes[0].key = FIELD_ORDER;
        _refusesDeposit(erc20, notes, _error(IVault.NotInField.selector, FIELD_ORDER));
        _bind(address(coin), true);
        (notes[0].key, notes[0].blinding) = (1, FIELD_ORDER + 1);
        _refusesDeposit(erc20, notes, _error(IVault.NotInField.selector, FIELD_ORDER + 1));
    }

    function test_refusesANoteOfTheOtherFamily() public {
        DepositNote[] memory notes = _notes(1, 5);
        notes[0].blinding = _word();
        _refusesDeposit(erc20, notes, _policyChanged());
        address engine = address(_bind(address(coin), true));
        for (uint256 i; i < 2; ++i) {
            notes[0].blinding = i * uint160(engine);
            _refusesDeposit(erc20, notes, _policyChanged());
        }
    }

    function test_refusesADepositWhoseEngineWasBoundAheadOfIt() public {
        DepositNote[] memory notes = _notes(1, 5);
        address engine = address(_bind(address(coin), false));
        _refusesDeposit(erc20, notes, _policyChanged());
        notes[0].blinding = uint160(engine);
        vm.recordLogs();
        _send(erc20, notes, 0);

        // The engine is not published as if it were a regulated note's opening.
        bytes memory record = _published();
        bytes memory entry =
            abi.encodePacked(uint8(2), PAYER, uint80(2), uint128(5), spec.commitment(notes[0].key, 2, 5));
        bytes memory created = abi.encodePacked(uint8(1), uint80(2), uint8(1), erc20.token, uint256(0));
        assertEq(record, abi.encodePacked(uint32(1), uint40(block.timestamp), created, entry, hex"0003c1c2c3"));
    }

    function _policyChanged() private pure returns (bytes memory) {
        return abi.encodeWithSelector(IVault.PolicyChanged.selector);
    }

    function test_refusesTheWrongValue() public {
        DepositNote[] memory notes = _notes(1, 5);
        vm.expectRevert(_error(IVault.WrongValue.selector, 4, 5));
        _send(native, notes, 4);
        vm.expectRevert(_error(IVault.WrongValue.selector, 6, 5));
        _send(native, notes, 6);
        vm.expectRevert(_error(IVault.WrongValue.selector, 5, 0));
        _send(erc20, notes, 5);
    }

    function test_refusesATokenThatIsNotWhatItClaims() public {
        (, Token memory nft) = _newNft();
        Token[7] memory tokens = [
            _token(Standard.Native, address(coin), 0),
            _token(Standard.Native, address(0), 1),
            _token(Standard.ERC20, address(coin), 1),
            _token(Standard.ERC20, PAYEE, 0),
            _token(Standard.ERC20, address(vault), 0),
            _token(Standard.ERC20, nft.token, 0),
            _token(Standard.ERC721, address(coin), 1)
        ];
        for (uint256 i; i < tokens.length; ++i) {
            bytes memory reason = _error(IVault.InvalidToken.selector, tokens[i].token);
            _refusesDeposit(tokens[i], _notes(1, 1), reason);
            vm.expectRevert(reason);
            vault.checkDeposit(tokens[i], PAYER, 1);
        }
        _refusesDeposit(
            _token(Standard.ERC1155, address(coin), 1),
            _notes(1, 1),
            _error(IVault.InvalidToken.selector, address(coin))
        );
    }

    function test_takesAnNftOnce() public {
        (, Token memory nft) = _newNft();
        _refusesDeposit(nft, _notes(1, 2), _error(IVault.InvalidAmount.selector, 2));
        _refusesDeposit(nft, _notes(2, 1), _error(IVault.InvalidAmount.selector, 2));
        uint80 id = _deposit(nft, 1);
        vm.prank(TREASURY);
        vault.setCap(id, 2);
        // An ERC-721 whose `transferFrom` does nothing.
        vm.mockCall(nft.token, abi.encodeWithSignature("transferFrom(address,address,uint256)"), "");
        _refusesDeposit(nft, _notes(1, 1), _error(IVault.NothingReceived.selector));
    }

    function test_asksTheEngineAboutTheDepositor() public {
        (, Token memory token) = _newMultiToken();
        _bind(token.token, false).deny(PAYER);
        bytes memory reason = _error(MockEngine.Denied.selector, uint160(PAYER), 9, 10);
        _refusesDeposit(token, _notes(2, 5), reason);
        vm.expectRevert(reason);
        vault.checkDeposit(token, PAYER, 10);
        vault.checkDeposit(token, PAYEE, 10);
    }

    function test_stopsAtTheCap() public {
        _setFees(100, 0);
        vm.prank(TREASURY);
        vault.setCap(asset, FUNDS + 99);
        _refusesDeposit(erc20, _notes(1, 101), _error(IVault.CapExceeded.selector, asset, FUNDS + 99));
        _deposit(erc20, 100);
        assertEq(_balance(asset), FUNDS + 99);
    }

    function test_stopsWhilePaused() public {
        vm.prank(COUNCIL);
        vault.pause(60);
        _refusesDeposit(erc20, _notes(1, 5), _error(IGovernance.Paused.selector, block.timestamp + 60));
    }

    function test_usesAPermitForTheSum() public {
        (Token memory token, address owner, Permit memory permit) = _permit(10);
        DepositNote[] memory notes = _notes(2, 5);
        vm.prank(owner);
        vault.depositWithPermit(token, notes, permit);
        assertEq(_balance(vault.assetIdOf(token)), 10);
    }

    function test_survivesAPermitThatSomeoneUsedFirst() public {
        (Token memory token, address owner, Permit memory permit) = _permit(10);
        TestToken(token.token).permit(owner, address(vault), 10, permit.deadline, permit.v, permit.r, permit.s);
        DepositNote[] memory notes = _notes(1, 10);
        vm.prank(owner);
        vault.depositWithPermit(token, notes, permit);
        assertEq(_balance(vault.assetIdOf(token)), 10);
    }

    function test_cannotDepositWithAnothersPermit() public {
        (Token memory token,, Permit memory permit) = _permit(10);
        DepositNote[] memory notes = _notes(1, 10);
        vm.expectRevert(abi.encodeWithSignature("ERC20InsufficientAllowance(address,uint256,uint256)", vault, 0, 10));
        vault.depositWithPermit(token, notes, permit);
    }

    function test_takesAPermitForAnErc20Only() public {
        (, Token memory nft) = _newNft();
        (,, Permit memory permit) = _permit(1);
        DepositNote[] memory notes = _notes(1, 1);
        vm.expectRevert(_error(IVault.InvalidToken.selector, nft.token));
        vm.prank(PAYER);
        vault.depositWithPermit(nft, notes, permit);
    }

    function _permit(uint256 value) private returns (Token memory, address owner, Permit memory permit) {
        TestToken token = TestToken(deployCode("TestToken.sol:TestToken", abi.encode("Dollar", "USD", 6)));
        owner = vm.addr(1);
        token.mint(owner, value);
        permit.deadline = block.timestamp;
        bytes32 kind = keccak256("Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)");
        bytes32 message = keccak256(abi.encode(kind, owner, vault, value, 0, permit.deadline));
        (permit.v, permit.r, permit.s) =
            vm.sign(1, keccak256(bytes.concat("\x19\x01", token.DOMAIN_SEPARATOR(), message)));
        return (_token(Standard.ERC20, address(token), 0), owner, permit);
    }

    function _refusesDeposit(Token memory token, DepositNote[] memory notes, bytes memory reason) private {
        vm.expectRevert(reason);
        _send(token, notes, 0);
    }
}
