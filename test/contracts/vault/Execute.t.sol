// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IGovernance} from "../../../contracts/interfaces/IGovernance.sol";
import {DepositNote, IVault, Joinsplit, Operation, Payout} from "../../../contracts/interfaces/IVault.sol";
import {IVerifier} from "../../../contracts/interfaces/IVerifier.sol";
import {FIELD_ORDER} from "../../../contracts/libraries/Field.sol";
import {Fault} from "../mocks/Misbehaving.sol";
import {MockEngine} from "../mocks/MockEngine.sol";
import {VaultFixture} from "./VaultFixture.sol";

contract ExecuteTest is VaultFixture {
    MockEngine private engine;
    uint80 private regulated;

    function setUp() public override {
        super.setUp();
        engine = _bind(address(coin), true);
        regulated = _deposit(erc20, FUNDS);
        _send(native, _notes(7, 1), 7);
    }

    function test_spendsAppendsAndPublishes() public {
        Operation memory operation = _withdrawal(asset, 40, PAYEE);
        Joinsplit memory j = operation.joinsplits[0];
        (j.commitments[2], j.commitments[1]) = (j.commitments[1], 0);
        j.nullifiers[0] = 0;
        _prove(operation);
        vm.recordLogs();
        _execute(operation);

        bytes memory spent = abi.encodePacked(uint8(4), uint8(1), j.nullifiers[1]);
        bytes memory made = abi.encodePacked(uint8(2), j.commitments[0], j.commitments[2], hex"0004d1d2d3d4");
        bytes memory paid = abi.encodePacked(uint8(6), asset, uint128(40), PAYEE);
        assertEq(_published(), bytes.concat(_head(operation), spent, made, paid));
        assertTrue(vault.isSpent(j.nullifiers[1]));
        assertFalse(vault.isSpent(0));
        assertEq(_size(), 11);
        assertEq(vault.frontier()[4], j.commitments[2]);
    }

    function test_publishesTheAuditWordsWithTheirEpoch() public {
        Operation memory operation = _operation(REGULATED_TRANSFER, 1);
        Joinsplit memory j = operation.joinsplits[0];
        vm.recordLogs();
        _execute(operation);
        bytes memory moved = abi.encodePacked(hex"0402", j.nullifiers, hex"02", j.commitments, hex"0004d1d2d3d4");
        bytes memory audit = abi.encodePacked(uint8(5), uint32(1), uint32(3), uint8(6), j.audit);
        assertEq(_published(), bytes.concat(_head(operation), moved, audit));
    }

    function test_takesEveryCircuitInOneOperation() public {
        Operation memory operation = _operation(TRANSFER, 12);
        for (uint16 i; i < 12; ++i) {
            operation.joinsplits[i] = _joinsplit(1 + i % 6);
        }
        vm.expectCall(verifiers[5], abi.encodePacked(IVerifier.verifyBatch.selector), 1);
        vm.expectCall(verifiers[5], abi.encodePacked(IVerifier.verifyProof.selector), 0);
        _execute(_prove(operation));
        assertEq(_size(), 9 + 24);
    }

    function test_refusesOneFalseProofAmongMany() public {
        for (uint256 i; i < 3; ++i) {
            Operation memory operation = _operation(TRANSFER, 3);
            operation.joinsplits[2] = _joinsplit(MERGE);
            _prove(operation).joinsplits[i].proof[0] = 0;
            _refuses(operation, _error(IVault.InvalidProof.selector));
        }
    }

    function test_takesOnlyATrueFromTheVerifier() public {
        Operation memory operation = _transfer();
        bytes memory question = abi.encodePacked(IVerifier.verifyProof.selector);
        vm.mockCallRevert(verifiers[0], question, abi.encode(true));
        _refuses(operation, _error(IVault.InvalidProof.selector));
        vm.clearMockedCalls();
        vm.mockCall(verifiers[0], question, abi.encode(true, true));
        _refuses(operation, _error(IVault.InvalidProof.selector));
    }

    function test_leavesTheTreeAloneWithoutOutputs() public {
        Operation memory operation = _withdrawal(asset, FUNDS, PAYEE);
        operation.joinsplits[0].commitments = new uint256[](3);
        bytes32 anchor = vault.anchors(9);
        _execute(_prove(operation));
        assertEq(_size(), 9);
        assertEq(vault.anchors(9), anchor);
    }

    function test_keepsAnAnchorThroughAFloodOfDeposits() public {
        Operation memory operation = _transfer();
        for (uint256 i; i < 300; ++i) {
            _deposit(native, 1);
        }
        _execute(operation);
        assertEq(_size(), 311);
    }

    function test_appendsAlikeFromAnOldAnchorAndTheCurrentOne() public {
        Operation memory operation = _operation(SPLIT, 1);
        Joinsplit memory j = operation.joinsplits[0];
        j.commitments = _slots(16, 16);
        _deposit(native, 1);
        uint256 snapshot = vm.snapshotState();
        _execute(_prove(operation));
        uint256[] memory frontier = vault.frontier();
        vm.revertToState(snapshot);

        (j.size, j.frontier) = (_size(), vault.frontier());
        _execute(_prove(operation));
        assertEq(vault.frontier(), frontier);
    }

    function test_refusesAFrontierThatWasNotAnchored() public {
        for (uint256 i; i < 3; ++i) {
            Operation memory altered = _transfer();
            altered.joinsplits[0].frontier[i] ^= 1;
            _refuses(_prove(altered), _error(IVault.UnknownAnchor.selector, 9));
        }
        Operation memory operation = _transfer();
        // The tree went from 2 leaves to 9 in one call.
        operation.joinsplits[0].size = 3;
        _refuses(_prove(operation), _error(IVault.UnknownAnchor.selector, 3));
        // An empty list hashes to zero, which is also what a missing anchor reads as.
        (operation.joinsplits[0].size, operation.joinsplits[0].frontier) = (0, new uint256[](0));
        _refuses(_prove(operation), _error(IVault.UnknownAnchor.selector, 0));
    }

    function test_refusesAReplay() public {
        Operation memory operation = _transfer();
        _execute(operation);
        _refuses(operation, _error(IVault.AlreadySpent.selector, operation.joinsplits[0].nullifiers[0]));
    }

    function test_refusesANullifierTwiceInAJoinsplit() public {
        Operation memory operation = _transfer();
        uint256[] memory nullifiers = operation.joinsplits[0].nullifiers;
        nullifiers[1] = nullifiers[0];
        _refuses(_prove(operation), _error(IVault.AlreadySpent.selector, nullifiers[0]));
    }

    function test_refusesANullifierTwiceInAnOperation() public {
        Operation memory operation = _operation(TRANSFER, 2);
        uint256 nullifier = operation.joinsplits[1].nullifiers[0] = operation.joinsplits[0].nullifiers[1];
        _refuses(_prove(operation), _error(IVault.AlreadySpent.selector, nullifier));
    }

    function test_refusesAJoinsplitWithoutANullifier() public {
        Operation memory operation = _operation(TRANSFER, 2);
        operation.joinsplits[1].nullifiers = new uint256[](2);
        _refuses(_prove(operation), _error(IVault.NoNullifier.selector));
    }

    function test_refusesEachWordShiftedByTheFieldOrder() public {
        for (uint16 circuit = 1; circuit <= 6; ++circuit) {
            Operation memory operation = _operation(circuit, 1);
            Joinsplit memory j = operation.joinsplits[0];
            _shiftEach(operation, j.nullifiers);
            _shiftEach(operation, j.commitments);
            _shiftEach(operation, j.audit);
            j.circuitHash += FIELD_ORDER;
            _refuses(_prove(operation), _error(IVault.NotInField.selector, j.circuitHash));
            j.circuitHash -= FIELD_ORDER;
            j.frontier[0] += FIELD_ORDER;
            _refuses(_prove(operation), _error(IVault.UnknownAnchor.selector, 9));
        }
    }

    function test_refusesAListRootOutsideTheFieldThatTheEngineAdmits() public {
        Operation memory operation = _operation(REGULATED_TRANSFER, 1);
        operation.joinsplits[0].listRoot += FIELD_ORDER;
        vm.mockCall(address(engine), abi.encodePacked(MockEngine.admit.selector), abi.encode(11, 22, 3));
        _refuses(_prove(operation), _error(IVault.NotInField.selector, 77 + FIELD_ORDER));
    }

    function test_refusesAnyChangeToAProvedOperation() public {
        _deposit(native, 1);
        for (uint256 field; field < 15; ++field) {
            Operation memory operation = _withdrawal(regulated, 40, PAYEE);
            Joinsplit memory j = operation.joinsplits[0];
            if (field == 0) operation.payouts[0].recipient = PAYER;
            else if (field == 1) operation.payouts[0].amount -= 1;
            else if (field == 2) operation.payouts[0].asset = asset;
            else if (field == 3) operation.payouts = new Payout[](0);
            else if (field == 4) operation.deadline += 1;
            else if (field == 5) operation.submitter = address(this);
            else if (field == 6) operation.context = "another";
            else if (field == 7) j.ciphertexts[0] = 0;
            else if (field == 8) j.publicValue += 1;
            else if (field == 9) j.publicAsset = asset;
            else if (field == 10) j.nullifiers[1] += 1;
            else if (field == 11) j.commitments[1] += 1;
            else if (field == 12) j.audit[5] += 1;
            else if (field == 13) j.circuitHash += 1;
            else (j.size, j.frontier) = (9, _withoutLast(j.frontier));
            _refuses(operation, _error(IVault.InvalidProof.selector));
        }
    }

    function test_refusesAnOperationForAnotherChainOrVault() public {
        Operation memory operation = _transfer();
        uint256 snapshot = vm.snapshotState();
        vm.chainId(1);
        _refuses(operation, _error(IVault.InvalidProof.selector));
        vm.revertToState(snapshot);

        // Two vaults with the same tree.
        DepositNote[] memory notes = _notes(1, 1);
        vault = _newVault();
        _send(native, notes, 1);
        operation = _transfer();
        vault = _newVault();
        _send(native, notes, 1);
        _refuses(operation, _error(IVault.InvalidProof.selector));
        _execute(_prove(operation));
    }

    function test_refusesAJoinsplitLiftedOutOfItsOperation() public {
        Operation memory operation = _transfer();
        operation.joinsplits[0] = _operation(TRANSFER, 2).joinsplits[0];
        _refuses(operation, _error(IVault.InvalidProof.selector));
    }

    function test_isValidUntilTheDeadline() public {
        (Operation memory first, Operation memory second) = (_transfer(), _transfer());
        vm.warp(first.deadline);
        _execute(first);
        vm.warp(first.deadline + 1);
        _refuses(second, _error(IVault.Expired.selector, second.deadline));
    }

    function test_letsOnlyTheSubmitterSubmit() public {
        Operation memory operation = _transfer();
        operation.submitter = PAYEE;
        _refuses(_prove(operation), _error(IVault.WrongSubmitter.selector, PAYEE));
        vm.prank(PAYEE);
        _execute(operation);
    }

    function test_refusesANullifierPassedAsACommitment() public {
        Operation memory operation = _transfer();
        Joinsplit memory j = operation.joinsplits[0];
        uint256[] memory commitments = new uint256[](4);
        (commitments[0], commitments[1], commitments[2]) = (j.nullifiers[1], j.commitments[0], j.commitments[1]);
        (j.nullifiers, j.commitments) = (_withoutLast(j.nullifiers), commitments);
        _refuses(operation, _error(IVault.WrongShape.selector, TRANSFER));
    }

    function test_refusesEachDepartureFromTheCircuitsShape() public {
        for (uint256 field; field < 7; ++field) {
            uint16 circuit = field < 5 ? TRANSFER : REGULATED_TRANSFER;
            Operation memory operation = _operation(circuit, 1);
            Joinsplit memory j = operation.joinsplits[0];
            if (field == 0) j.nullifiers = _slots(3, 2);
            else if (field == 1) j.commitments = _slots(2, 2);
            else if (field == 2) j.audit = _slots(1, 1);
            else if (field == 3) j.policyId = 1;
            else if (field == 4) j.listRoot = 77;
            else if (field == 5) j.audit = _slots(5, 5);
            else j.policyId = 0;
            _refuses(_prove(operation), _error(IVault.WrongShape.selector, circuit));
        }
    }

    function test_refusesAnUnknownCircuit() public {
        Operation memory operation = _transfer();
        operation.joinsplits[0].circuit = 7;
        _refuses(_prove(operation), _error(IGovernance.InactiveCircuit.selector, 7));
    }

    function test_limitsEveryLength() public {
        _refuses(_operation(TRANSFER, 0), _error(IVault.CountOutOfRange.selector, 0, 64));
        _refuses(_operation(TRANSFER, 65), _error(IVault.CountOutOfRange.selector, 65, 64));
        _execute(_operation(TRANSFER, 64));

        Operation memory operation = _operation(SPLIT, 1);
        operation.payouts = new Payout[](65);
        _refuses(_prove(operation), _error(IVault.CountOutOfRange.selector, 65, 64));
        operation.payouts = new Payout[](0);
        operation.joinsplits[0].ciphertexts = new bytes(16 * 2048 + 1);
        _refuses(_prove(operation), _error(IVault.CiphertextTooLong.selector, 16 * 2048 + 1, 16 * 2048));
        operation.joinsplits[0].ciphertexts = new bytes(16 * 2048);
        _execute(_prove(operation));
    }

    function test_refusesAnUnknownPolicyOrAStaleRoot() public {
        Operation memory operation = _operation(REGULATED_TRANSFER, 1);
        operation.joinsplits[0].policyId = 2;
        _refuses(_prove(operation), _error(IVault.UnknownPolicy.selector, 2));
        (operation.joinsplits[0].policyId, operation.joinsplits[0].listRoot) = (1, 78);
        _refuses(_prove(operation), _error(MockEngine.StaleRoot.selector, 78));
    }

    function test_refusesAProofForAnotherAuditorKey() public {
        Operation memory operation = _operation(REGULATED_TRANSFER, 1);
        engine.setKey(11, 23, 4);
        _refuses(operation, _error(IVault.InvalidProof.selector));
    }

    function test_refusesWhenTheEngineAnswersNonsense() public {
        Operation memory operation = _operation(REGULATED_TRANSFER, 1);
        bytes memory reason = _error(IVault.EngineFailed.selector, 1);
        engine.setKey(11 + FIELD_ORDER, 22, 3);
        _refuses(operation, reason);
        engine.setKey(11, 22 + FIELD_ORDER, 3);
        _refuses(operation, reason);
        engine.setKey(11, 22, 2 ** 32);
        _refuses(operation, reason);
        engine.setKey(11, 22, 3);
        engine.setFault(Fault.Silence);
        _refuses(operation, reason);
        engine.setFault(Fault.BurnGas);
        _refuses(operation, reason);
    }

    function test_stopsWhilePaused() public {
        Operation memory operation = _transfer();
        vm.prank(COUNCIL);
        vault.pause(60);
        _refuses(operation, _error(IGovernance.Paused.selector, block.timestamp + 60));
        skip(60);
        _execute(operation);
    }

    function _shiftEach(Operation memory operation, uint256[] memory words) private {
        for (uint256 i; i < words.length; ++i) {
            words[i] += FIELD_ORDER;
            _refuses(_prove(operation), _error(IVault.NotInField.selector, words[i]));
            words[i] -= FIELD_ORDER;
        }
    }

    function _withoutLast(uint256[] memory words) private pure returns (uint256[] memory rest) {
        rest = new uint256[](words.length - 1);
        for (uint256 i; i < rest.length; ++i) {
            rest[i] = words[i];
        }
    }

    function _head(Operation memory operation) private view returns (bytes memory) {
        return abi.encodePacked(uint32(9), uint40(block.timestamp), uint8(3), spec.digestOf(address(vault), operation));
    }
}
