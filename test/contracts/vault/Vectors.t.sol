// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Test} from "forge-std/Test.sol";
import {Joinsplit, Operation, Payout} from "../../../contracts/interfaces/IVault.sol";
import {Candidate, Operations} from "../../../contracts/libraries/Operations.sol";
import {Statements} from "../../../contracts/libraries/Statements.sol";
import {Reference} from "../mocks/Reference.sol";
import {TreeHarness} from "../mocks/TreeHarness.sol";

contract StatementHarness {
    function statementOf(Operation calldata operation) external view returns (bytes32 digest, uint256[] memory words) {
        Candidate memory candidate = Operations.read(operation, operation.joinsplits);
        digest = candidate.digest;
        words = Statements.build(operation.joinsplits[0], candidate.claims[0].joinsplit, digest, "");
    }
}

/// @notice The vectors that the TypeScript and the circuits pass too.
contract VectorsTest is Test {
    string private json = vm.readFile("test/vectors.json");
    Reference private spec = Reference(deployCode("Reference.sol:Reference"));

    function test_commitsToANote() public view {
        uint256 tag = spec.hash2(_uint(".note.ownerKey"), _uint(".note.blinding"));
        assertEq(tag, _uint(".note.tag"));
        assertEq(spec.commitment(tag, uint80(_uint(".note.assetId")), _uint(".note.value")), _uint(".note.commitment"));
    }

    function test_growsTheTree() public {
        TreeHarness tree = TreeHarness(deployCode("TreeHarness.sol:TreeHarness", abi.encode(spec.POSEIDON_4())));
        tree.append(_uints(".tree.leaves"));
        assertEq(tree.frontier(), _uints(".tree.frontier"));
        assertEq(uint256(tree.anchor()), _uint(".tree.anchor"));
    }

    function test_digestsAnOperationAndBuildsItsStatement() public {
        address vault = vm.parseJsonAddress(json, ".operation.vault");
        vm.chainId(_uint(".operation.chainId"));
        vm.etch(vault, type(StatementHarness).runtimeCode);
        Operation memory operation = _operation();
        vm.prank(operation.submitter);
        (bytes32 digest, uint256[] memory words) = StatementHarness(vault).statementOf(operation);
        assertEq(uint256(digest), _uint(".operation.digest"));
        assertEq(words, _uints(".statement.words"));
    }

    function test_foldsAStatement() public view {
        (uint256 evaluation, uint256 contractHash) =
            Statements.fold(_uints(".statement.words"), _uint(".statement.circuitHash"));
        assertEq(evaluation, _uint(".statement.evaluation"));
        assertEq(contractHash, _uint(".statement.contractHash"));
    }

    function _operation() private view returns (Operation memory operation) {
        operation.deadline = uint64(_uint(".operation.deadline"));
        operation.submitter = vm.parseJsonAddress(json, ".operation.submitter");
        operation.context = bytes32(_uint(".operation.context"));
        operation.payouts = new Payout[](1);
        operation.payouts[0].asset = uint80(_uint(".operation.payouts[0].asset"));
        operation.payouts[0].amount = uint128(_uint(".operation.payouts[0].amount"));
        operation.payouts[0].recipient = vm.parseJsonAddress(json, ".operation.payouts[0].recipient");
        operation.joinsplits = new Joinsplit[](1);
        Joinsplit memory joinsplit = operation.joinsplits[0];
        joinsplit.circuit = uint16(_uint(".operation.joinsplits[0].circuit"));
        joinsplit.size = uint32(_uint(".tree.size"));
        joinsplit.frontier = _uints(".tree.frontier");
        joinsplit.nullifiers = _uints(".operation.joinsplits[0].nullifiers");
        joinsplit.commitments = _uints(".operation.joinsplits[0].commitments");
        joinsplit.ciphertexts = vm.parseJsonBytes(json, ".operation.joinsplits[0].ciphertexts");
        joinsplit.publicAsset = uint80(_uint(".operation.joinsplits[0].publicAsset"));
        joinsplit.publicValue = uint128(_uint(".operation.joinsplits[0].publicValue"));
    }

    function _uint(string memory path) private view returns (uint256) {
        return vm.parseJsonUint(json, path);
    }

    function _uints(string memory path) private view returns (uint256[] memory) {
        return vm.parseJsonUintArray(json, path);
    }
}
