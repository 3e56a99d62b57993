// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Vm} from "forge-std/Vm.sol";
import {IGovernance} from "../../../contracts/interfaces/IGovernance.sol";
import {IVault, Operation} from "../../../contracts/interfaces/IVault.sol";
import {IVerifier} from "../../../contracts/interfaces/IVerifier.sol";
import {FIELD_ORDER} from "../../../contracts/libraries/Field.sol";
import {CostlyVerifier} from "../mocks/CostlyVerifier.sol";
import {Fault} from "../mocks/Misbehaving.sol";
import {MockEngine} from "../mocks/MockEngine.sol";
import {MockRecipient} from "../mocks/MockRecipient.sol";
import {OddToken} from "../mocks/OddToken.sol";
import {VaultFixture} from "./VaultFixture.sol";

contract BatchTest is VaultFixture {
    MockEngine private engine;
    uint80 private nativeAsset;

    function setUp() public override {
        super.setUp();
        engine = _bind(address(coin), true);
        nativeAsset = _deposit(native, FUNDS);
    }

    function testFuzz_endsAsOperationsOneByOneWould(bool atomic, uint8[5] memory kinds) public {
        Operation[] memory operations = new Operation[](5);
        for (uint256 i; i < 5; ++i) {
            operations[i] = kinds[i] % 7 == 0 ? _withdrawal(asset, 5, PAYEE) : _operation(kinds[i] % 7, 1);
        }
        uint256 snapshot = vm.snapshotState();
        for (uint256 i; i < 5; ++i) {
            _execute(operations[i]);
        }
        bytes memory expected = abi.encode(vault.frontier(), vault.anchors(12), _balance(asset), coin.balanceOf(PAYEE));
        vm.revertToState(snapshot);

        vm.recordLogs();
        bool[] memory executed = _batch(operations, atomic);
        assertEq(abi.encodePacked(executed), abi.encode(true, true, true, true, true));
        assertGt(_published().length, 0);
        assertEq(abi.encode(vault.frontier(), vault.anchors(12), _balance(asset), coin.balanceOf(PAYEE)), expected);
        assertEq(vault.anchors(10), 0);
    }

    function test_asksEachVerifierOnce() public {
        Operation[] memory operations = _around(_operation(MERGE, 1));
        vm.expectCall(verifiers[0], abi.encodePacked(IVerifier.verifyBatch.selector), 1);
        vm.expectCall(verifiers[0], abi.encodePacked(IVerifier.verifyProof.selector), 0);
        vm.expectCall(verifiers[1], abi.encodePacked(IVerifier.verifyBatch.selector), 0);
        vm.expectCall(verifiers[1], abi.encodePacked(IVerifier.verifyProof.selector), 1);
        _batch(operations, false);
    }

    function test_skipsAnExpiredOperation() public {
        Operation memory operation = _transfer();
        operation.deadline = uint64(block.timestamp - 1);
        _skips(_prove(operation), _error(IVault.Expired.selector, operation.deadline));
    }

    function test_namesAnOperationsFirstFault() public {
        Operation memory operation = _transfer();
        _execute(operation);
        vm.warp(operation.deadline + 1);
        _refuses(operation, _error(IVault.Expired.selector, operation.deadline));
        _revertsBatch(_around(operation), true, _error(IVault.Expired.selector, operation.deadline));
    }

    function test_skipsAnAnchorThatAReorganisationRemoved() public {
        Operation memory operation = _transfer();
        operation.joinsplits[0].frontier[1] ^= 1;
        _skips(_prove(operation), _error(IVault.UnknownAnchor.selector, 2));
    }

    function test_skipsAnInactiveCircuit() public {
        Operation memory operation = _transfer();
        operation.joinsplits[0].circuit = 7;
        _skips(_prove(operation), _error(IGovernance.InactiveCircuit.selector, 7));
    }

    function test_skipsANoteSpentBeforeTheBatchWithoutCheckingItsProof() public {
        (Operation memory operation, Operation memory rival) = (_operation(MERGE, 2), _transfer());
        uint256 nullifier = rival.joinsplits[0].nullifiers[0] = operation.joinsplits[1].nullifiers[1];
        _execute(_prove(rival));
        Operation[] memory operations = _around(operation);
        vm.expectCall(verifiers[1], abi.encodePacked(IVerifier.verifyBatch.selector), 0);
        _skipsMiddle(operations, _error(IVault.AlreadySpent.selector, nullifier));
    }

    function test_skipsANoteSpentEarlierInTheBatch() public {
        Operation[] memory operations = _around(_transfer());
        uint256 nullifier = operations[1].joinsplits[0].nullifiers[1] = operations[0].joinsplits[0].nullifiers[0];
        _prove(operations[1]);
        bytes memory reason = _error(IVault.AlreadySpent.selector, nullifier);
        _revertsBatch(operations, true, reason);
        _skipsMiddle(operations, reason);
        assertTrue(vault.isSpent(nullifier));
    }

    function test_skipsANullifierTwiceInOneOperation() public {
        Operation memory operation = _transfer();
        uint256[] memory nullifiers = operation.joinsplits[0].nullifiers;
        nullifiers[1] = nullifiers[0];
        _skips(_prove(operation), _error(IVault.AlreadySpent.selector, nullifiers[0]));
    }

    function test_letsALaterOperationSpendTheNoteOfASkippedOne() public {
        coin.setBlocked(PAYEE);
        Operation[] memory operations = _around(_withdrawal(asset, 5, PAYEE));
        operations[2].joinsplits[0].nullifiers[1] = operations[1].joinsplits[0].nullifiers[1];
        _prove(operations[2]);
        _skipsMiddle(operations, _error(OddToken.Blocked.selector, PAYEE));
    }

    function test_skipsAFalseProofInAGroup() public {
        Operation memory operation = _transfer();
        operation.joinsplits[0].proof[0] ^= 1;
        _skips(operation, _error(IVault.InvalidProof.selector));
    }

    function test_skipsAProofForARotatedAuditorKey() public {
        Operation memory operation = _operation(REGULATED_TRANSFER, 1);
        engine.setKey(12, 22, 4);
        _skips(operation, _error(IVault.InvalidProof.selector));
    }

    function test_skipsWhateverAnEngineDoes() public {
        engine.setFault(Fault.BurnGas);
        _skips(_operation(REGULATED_TRANSFER, 1), _error(IVault.EngineFailed.selector, 1));
        engine.setFault(Fault.Bomb);
        _skipsBomb(_operation(REGULATED_TRANSFER, 1));
        engine.setFault(Fault.None);
        engine.setKey(FIELD_ORDER, 22, 3);
        _skips(_operation(REGULATED_TRANSFER, 1), _error(IVault.EngineFailed.selector, 1));
    }

    function test_skipsAFeeThatHasRisen() public {
        _setFees(0, 100);
        _skips(_withdrawal(asset, 100, PAYEE), _error(IVault.PayoutsNotCovered.selector, asset, 100, 101));
    }

    function test_skipsWhateverARecipientDoes() public {
        MockRecipient recipient = _newRecipient();
        Fault[3] memory faults = [Fault.Revert, Fault.BurnGas, Fault.Bomb];
        for (uint256 i; i < faults.length; ++i) {
            recipient.setFault(faults[i]);
            _skipsMiddle(
                _around(_withdrawal(nativeAsset, 5, address(recipient))),
                _error(IVault.NativeTransferFailed.selector, address(recipient))
            );
        }
        assertEq(_balance(nativeAsset), FUNDS);
    }

    function test_skipsWhateverATokenDoes() public {
        coin.setFault(Fault.BurnGas);
        _skipsMiddle(_around(_withdrawal(asset, 5, PAYEE)), "");
        coin.setFault(Fault.Bomb);
        _skipsBomb(_withdrawal(asset, 5, PAYEE));
        assertEq(_balance(asset), FUNDS);
        assertEq(coin.balanceOf(PAYEE), 0);
    }

    function test_publishesNothingIfAllAreSkipped() public {
        Operation[] memory operations = _around(_transfer());
        skip(2 hours);
        (, bytes28 before) = vault.state();
        vm.recordLogs();
        _batch(operations, false);
        assertEq(_published(), "");
        (, bytes28 digest) = vault.state();
        assertEq(digest, before);
    }

    function test_neverSkipsForWantOfGas() public {
        // A payout that costs more than all that follows it, so that the rest could run on what it leaves.
        MockRecipient recipient = _newRecipient();
        recipient.setCall(address(spec), abi.encodeWithSignature("frontierOf(uint256[])", new uint256[](16)));
        _alwaysExecutesOrReverts(_withdrawal(nativeAsset, 5, address(recipient)));
        _alwaysExecutesOrReverts(_operation(REGULATED_TRANSFER, 1));
    }

    function test_countsAFailureOnlyWithItsFullGas() public {
        coin.setBlocked(PAYEE);
        _needsGas(_withdrawal(asset, 5, PAYEE), 250_000);
        engine.setFault(Fault.Revert);
        _needsGas(_operation(REGULATED_TRANSFER, 1), 200_000);
    }

    function test_neverSkipsAProofForWantOfGasWherePairingsCostMore() public {
        Operation memory operation = _transfer();
        vm.etch(verifiers[0], type(CostlyVerifier).runtimeCode);
        (bool ok, bytes memory reason) = address(vault).call{gas: 1_400_000}(_alone(operation));
        assertFalse(ok);
        // forge-lint: disable-next-line(unsafe-typecast)
        assertEq(bytes4(reason), IVault.NotEnoughGas.selector);
        (ok,) = address(vault).call{gas: 2_000_000}(_alone(operation));
        assertTrue(ok && vault.isSpent(operation.joinsplits[0].nullifiers[0]));
    }

    function testFuzz_revertsOnAMalformedOperation(bool atomic) public {
        Operation memory operation = _transfer();
        operation.submitter = PAYEE;
        _revertsBatch(_around(_prove(operation)), atomic, _error(IVault.WrongSubmitter.selector, PAYEE));
    }

    function test_takesOneTo64Operations() public {
        _revertsBatch(new Operation[](0), true, _error(IVault.CountOutOfRange.selector, 0, 64));
        _revertsBatch(new Operation[](65), false, _error(IVault.CountOutOfRange.selector, 65, 64));
        Operation[] memory operations = new Operation[](64);
        for (uint256 i; i < 64; ++i) {
            operations[i] = _transfer();
        }
        _batch(operations, false);
        assertEq(_size(), 2 + 128);
    }

    function test_stopsWhilePaused() public {
        vm.prank(COUNCIL);
        vault.pause(60);
        _revertsBatch(_around(_transfer()), false, _error(IGovernance.Paused.selector, block.timestamp + 60));
    }

    function test_letsOnlyTheVaultSettle() public {
        (bool ok, bytes memory reason) = address(vault)
            .call(abi.encodeWithSignature("settle((uint80,uint256,uint256)[],(uint80,uint128,address)[])", 64, 64, 0));
        assertFalse(ok);
        assertEq(reason, _error(IVault.NotVault.selector, address(this)));
    }

    function _batch(Operation[] memory operations, bool atomic) private returns (bool[] memory) {
        return vault.executeBatch(operations, atomic);
    }

    function _revertsBatch(Operation[] memory operations, bool atomic, bytes memory reason) private {
        vm.expectRevert(reason);
        _batch(operations, atomic);
    }

    /// @dev A batch with a sound transfer on each side of `operation`.
    function _around(Operation memory operation) private returns (Operation[] memory operations) {
        operations = new Operation[](3);
        (operations[0], operations[1], operations[2]) = (_transfer(), operation, _transfer());
    }

    function _skips(Operation memory operation, bytes memory reason) private {
        Operation[] memory operations = _around(operation);
        _revertsBatch(operations, true, reason);
        _skipsMiddle(operations, reason);
    }

    function _skipsMiddle(Operation[] memory operations, bytes memory reason) private {
        assertEq(_reasonForMiddle(operations), reason);
    }

    function _skipsBomb(Operation memory operation) private {
        assertEq(_reasonForMiddle(_around(operation)).length, 256);
    }

    function _reasonForMiddle(Operation[] memory operations) private returns (bytes memory) {
        uint256 size = _size();
        vm.recordLogs();
        bool[] memory executed = vault.executeBatch{gas: 1_000_000}(operations, false);
        assertEq(abi.encodePacked(executed), abi.encode(true, false, true));
        assertEq(_size(), size + 4);
        assertFalse(vault.isSpent(operations[1].joinsplits[0].nullifiers[0]));

        Vm.Log memory log = vm.getRecordedLogs()[0];
        assertEq(log.topics[0], IVault.OperationSkipped.selector);
        (uint256 index, bytes32 digest, bytes memory reason) = abi.decode(log.data, (uint256, bytes32, bytes));
        assertEq(index, 1);
        assertEq(digest, spec.digestOf(address(vault), operations[1]));
        return reason;
    }

    function _alone(Operation memory operation) private pure returns (bytes memory) {
        Operation[] memory operations = new Operation[](1);
        operations[0] = operation;
        return abi.encodeCall(IVault.executeBatch, (operations, false));
    }

    function _alwaysExecutesOrReverts(Operation memory operation) private {
        bytes memory data = _alone(operation);
        bool ok;
        for (uint256 limit = 10_000; !ok && limit < 1_000_000; limit += 1000) {
            (ok,) = address(vault).call{gas: limit}(data);
        }
        assertTrue(vault.isSpent(operation.joinsplits[0].nullifiers[0]));
    }

    function _needsGas(Operation memory operation, uint256 limit) private {
        (bool ok, bytes memory reason) = address(vault).call{gas: limit}(_alone(operation));
        assertFalse(ok);
        assertEq(reason, _error(IVault.NotEnoughGas.selector, limit + limit / 63 + 5000));
    }
}
