// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Test} from "forge-std/Test.sol";
import {Vm} from "forge-std/Vm.sol";
import {Roles} from "../../../contracts/interfaces/IGovernance.sol";
import {
    DepositNote,
    IVault,
    Joinsplit,
    Operation,
    Payout,
    Standard,
    Token
} from "../../../contracts/interfaces/IVault.sol";
import {TestMultiToken} from "../../../contracts/testing/TestMultiToken.sol";
import {TestNft} from "../../../contracts/testing/TestNft.sol";
import {MockEngine} from "../mocks/MockEngine.sol";
import {MockRecipient} from "../mocks/MockRecipient.sol";
import {MockVerifier} from "../mocks/MockVerifier.sol";
import {OddToken} from "../mocks/OddToken.sol";
import {Reference} from "../mocks/Reference.sol";

/// @notice A vault with mock verifiers, and 1,000,000 units of an ERC-20 in one note.
/// @dev Contracts come from their artifacts, so that a change to the vault recompiles no test.
abstract contract VaultFixture is Test {
    uint16 internal constant TRANSFER = 1;
    uint16 internal constant MERGE = 2;
    uint16 internal constant SPLIT = 3;
    uint16 internal constant REGULATED_TRANSFER = 4;
    uint128 internal constant FUNDS = 1_000_000;

    address internal constant ADMIN = address(0xAD01);
    address internal constant MAINTAINER = address(0xAD02);
    address internal constant COUNCIL = address(0xAD03);
    address internal constant TREASURY = address(0xAD04);
    address internal constant PAYER = address(0xBE01);
    address internal constant PAYEE = address(0xBE02);

    IVault internal vault;
    Reference internal spec;
    address[6] internal verifiers;
    OddToken internal coin;
    Token internal erc20;
    Token internal native;
    uint80 internal asset;
    uint256 private _wordCount;

    function setUp() public virtual {
        vm.warp(1_800_000_000);
        spec = Reference(deployCode("Reference.sol:Reference"));
        verifiers = [
            address(_verifier(2, 3, 0)),
            address(_verifier(16, 3, 0)),
            address(_verifier(2, 16, 0)),
            address(_verifier(2, 2, 6)),
            address(_verifier(16, 2, 8)),
            address(_verifier(2, 16, 34))
        ];
        vault = _newVault();
        (coin, erc20) = _newCoin();
        vm.deal(PAYER, type(uint192).max);
        asset = _deposit(erc20, FUNDS);
    }

    function _newVault() internal returns (IVault) {
        bytes memory arguments = abi.encode(verifiers, spec.POSEIDON_2(), spec.POSEIDON_4(), _roles());
        return IVault(deployCode("Vault.sol:Vault", arguments));
    }

    function _roles() internal pure returns (Roles memory) {
        return Roles({admin: ADMIN, maintainer: MAINTAINER, council: COUNCIL, treasury: TREASURY});
    }

    function _verifier(uint8 inputs, uint8 outputs, uint8 auditLength) internal returns (MockVerifier) {
        return MockVerifier(deployCode("MockVerifier.sol:MockVerifier", abi.encode(inputs, outputs, auditLength)));
    }

    function _token(Standard standard, address token, uint256 id) internal pure returns (Token memory) {
        return Token({standard: standard, token: token, id: id});
    }

    function _newCoin() internal returns (OddToken token, Token memory) {
        token = OddToken(deployCode("OddToken.sol:OddToken"));
        token.mint(PAYER, type(uint192).max);
        vm.prank(PAYER);
        token.approve(address(vault), type(uint256).max);
        return (token, _token(Standard.ERC20, address(token), 0));
    }

    /// @dev The payer owns id 7.
    function _newNft() internal returns (TestNft token, Token memory) {
        token = TestNft(deployCode("TestNft.sol:TestNft"));
        token.mint(PAYER, 7);
        vm.prank(PAYER);
        token.setApprovalForAll(address(vault), true);
        return (token, _token(Standard.ERC721, address(token), 7));
    }

    /// @dev The payer owns plenty of id 9.
    function _newMultiToken() internal returns (TestMultiToken token, Token memory) {
        token = TestMultiToken(deployCode("TestMultiToken.sol:TestMultiToken"));
        token.mint(PAYER, 9, type(uint192).max);
        vm.prank(PAYER);
        token.setApprovalForAll(address(vault), true);
        return (token, _token(Standard.ERC1155, address(token), 9));
    }

    function _newRecipient() internal returns (MockRecipient) {
        return MockRecipient(payable(deployCode("MockRecipient.sol:MockRecipient")));
    }

    function _newEngine(address token) internal returns (MockEngine) {
        return MockEngine(deployCode("MockEngine.sol:MockEngine", abi.encode(token)));
    }

    function _bind(address token, bool regulated) internal returns (MockEngine engine) {
        engine = _newEngine(token);
        vm.prank(ADMIN);
        vault.registerToken(token, address(engine), regulated);
    }

    function _setFees(uint16 depositBps, uint16 withdrawalBps) internal {
        vm.prank(TREASURY);
        vault.setFees(depositBps, withdrawalBps);
    }

    /// @dev A field element that has not been used before.
    function _word() internal returns (uint256) {
        return uint256(keccak256(abi.encode(++_wordCount))) >> 3;
    }

    function _notes(uint256 count, uint256 amount) internal returns (DepositNote[] memory notes) {
        notes = new DepositNote[](count);
        for (uint256 i; i < count; ++i) {
            notes[i] = DepositNote({key: _word(), blinding: 0, amount: amount, ciphertext: hex"c1c2c3"});
        }
    }

    function _deposit(Token memory token, uint256 amount) internal returns (uint80) {
        DepositNote[] memory notes = _notes(1, amount);
        (address engine, uint32 policyId) = vault.policyOf(token.token);
        notes[0].blinding = policyId == 0 ? uint160(engine) : _word();
        _send(token, notes, token.standard == Standard.Native ? amount : 0);
        return vault.assetIdOf(token);
    }

    function _send(Token memory token, DepositNote[] memory notes, uint256 value) internal {
        vm.prank(PAYER);
        vault.deposit{value: value}(token, notes);
    }

    /// @dev Two inputs and two outputs, against the current anchor. A regulated one is under policy 1.
    function _joinsplit(uint16 circuit) internal returns (Joinsplit memory joinsplit) {
        (uint8 inputs, uint8 outputs, uint8 auditLength) = MockVerifier(verifiers[circuit - 1]).shape();
        joinsplit.circuit = circuit;
        joinsplit.size = _size();
        joinsplit.frontier = vault.frontier();
        joinsplit.nullifiers = _slots(inputs, 2);
        joinsplit.commitments = _slots(outputs, 2);
        joinsplit.audit = _slots(auditLength, auditLength);
        joinsplit.ciphertexts = hex"d1d2d3d4";
        joinsplit.circuitHash = _word();
        if (auditLength != 0) (joinsplit.policyId, joinsplit.listRoot) = (1, 77);
    }

    function _slots(uint256 length, uint256 filled) internal returns (uint256[] memory slots) {
        slots = new uint256[](length);
        for (uint256 i; i < filled; ++i) {
            slots[i] = _word();
        }
    }

    function _operation(uint16 circuit, uint256 joinsplits) internal returns (Operation memory operation) {
        operation.joinsplits = new Joinsplit[](joinsplits);
        for (uint256 i; i < joinsplits; ++i) {
            operation.joinsplits[i] = _joinsplit(circuit);
        }
        operation.deadline = uint64(vm.getBlockTimestamp() + 1 hours);
        _prove(operation);
    }

    function _transfer() internal returns (Operation memory) {
        return _operation(TRANSFER, 1);
    }

    function _withdrawal(uint80 id, uint128 amount, address to) internal returns (Operation memory operation) {
        operation = _operation(id >> 48 == 0 ? TRANSFER : REGULATED_TRANSFER, 1);
        operation.joinsplits[0].publicAsset = id;
        operation.joinsplits[0].publicValue = amount;
        operation.payouts = new Payout[](1);
        operation.payouts[0] = Payout({asset: id, amount: amount, recipient: to});
        _prove(operation);
    }

    function _prove(Operation memory operation) internal view returns (Operation memory) {
        uint256[] memory firstWords = spec.prove(vault, operation);
        for (uint256 i; i < firstWords.length; ++i) {
            operation.joinsplits[i].proof[0] = firstWords[i];
        }
        return operation;
    }

    function _execute(Operation memory operation) internal {
        vault.execute(operation);
    }

    function _refuses(Operation memory operation, bytes memory reason) internal {
        vm.expectRevert(reason);
        _execute(operation);
    }

    function _size() internal view returns (uint32 size) {
        (size,) = vault.state();
    }

    function _balance(uint80 id) internal view returns (uint256) {
        return vault.assetOf(id).balance;
    }

    function _uncollected(uint80 id) internal view returns (uint256 fees) {
        (, fees) = vault.treasuryOf(id);
    }

    /// @dev The one record published since `vm.recordLogs`.
    function _published() internal returns (bytes memory record) {
        Vm.Log[] memory logs = vm.getRecordedLogs();
        for (uint256 i; i < logs.length; ++i) {
            if (logs[i].topics[0] != IVault.Published.selector) continue;
            assertEq(record.length, 0, "more than one record");
            record = abi.decode(logs[i].data, (bytes));
        }
    }

    function _error(bytes4 selector) internal pure returns (bytes memory) {
        return abi.encodePacked(selector);
    }

    function _error(bytes4 selector, uint256 a) internal pure returns (bytes memory) {
        return abi.encodePacked(selector, a);
    }

    function _error(bytes4 selector, address a) internal pure returns (bytes memory) {
        return _error(selector, uint160(a));
    }

    function _error(bytes4 selector, uint256 a, uint256 b) internal pure returns (bytes memory) {
        return abi.encodePacked(selector, a, b);
    }

    function _error(bytes4 selector, uint256 a, uint256 b, uint256 c) internal pure returns (bytes memory) {
        return abi.encodePacked(selector, a, b, c);
    }
}
