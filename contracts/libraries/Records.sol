// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {DepositNote, Joinsplit, Operation, Payout, Token} from "../interfaces/IVault.sol";
import {Buffer} from "./Buffers.sol";
import {Claim} from "./Claims.sol";
import {Summary} from "./Joinsplits.sol";
import {Candidate, Operations} from "./Operations.sol";

/// @dev What one call publishes, and the commitments in it, which become leaves in the same order.
struct Record {
    Buffer entries;
    Buffer leaves;
    /// Of the tree before the call.
    uint256 size;
    /// At that size, if a joinsplit brought it along; empty otherwise.
    uint256[] frontier;
}

using Records for Record global;

/// @notice Writes the record of docs/protocol.md.
library Records {
    uint256 private constant ASSET = 1;
    uint256 private constant DEPOSIT = 2;
    uint256 private constant OPERATION = 3;
    uint256 private constant JOINSPLIT = 4;
    uint256 private constant AUDIT = 5;
    uint256 private constant PAYOUT = 6;
    uint256 private constant NODES = 7;

    function open(uint256 size) internal view returns (Record memory self) {
        self.size = size;
        // Room for a transfer.
        self.entries.reserve(768);
        self.leaves.reserve(96);
        self.entries.put(size << 40 | block.timestamp, 4 + 5);
    }

    function addAsset(Record memory self, uint80 asset, Token memory token) internal pure {
        Buffer memory entries = self.entries;
        entries.put((ASSET << 80 | asset) << 8 | uint8(token.standard), 1 + 10 + 1);
        entries.put(uint160(token.token), 20);
        entries.put(token.id, 32);
    }

    /// @param assetAndValue `assetId · 2^128 + value`, as in the commitment.
    function addDeposit(Record memory self, DepositNote calldata note, uint256 assetAndValue, uint256 commitment)
        internal
        view
    {
        Buffer memory entries = self.entries;
        uint256 tail = entries.extend(1 + 20 + 26 + 32);
        // One write for four fields.
        assembly ("memory-safe") {
            mstore(tail, or(shl(248, DEPOSIT), shl(88, caller())))
            mstore(add(tail, 21), shl(48, assetAndValue))
            mstore(add(tail, 47), commitment)
        }
        // The asset is regulated: its id has a policyId.
        if (assetAndValue >> (128 + 48) != 0) {
            entries.put(note.key, 32);
            entries.put(note.blinding, 32);
        }
        entries.putSized(note.ciphertext);
        self.leaves.put(commitment, 32);
    }

    /// @dev Assumes that the operation has been accepted, so that its frontiers are anchored.
    function addOperation(Record memory self, Operation calldata operation, Candidate memory candidate) internal pure {
        (Buffer memory entries, Claim[] memory claims) = (self.entries, candidate.claims);
        (uint256 tail, bytes32 digest) = (entries.extend(1 + 32), candidate.digest);
        // One write for two fields.
        assembly ("memory-safe") {
            mstore8(tail, OPERATION)
            mstore(add(tail, 1), digest)
        }
        for (uint256 i; i < claims.length; ++i) {
            _addJoinsplit(self, operation.joinsplits[i], claims[i]);
        }
        if (candidate.outflows.length == 0) return;
        Payout[] calldata payouts = operation.payouts;
        for (uint256 i; i < payouts.length; ++i) {
            entries.put(PAYOUT, 1);
            Operations.putPayout(entries, payouts[i]);
        }
    }

    function addNodes(Record memory self, uint256[] memory nodes) internal pure {
        if (nodes.length != 0) self.entries.putWords(NODES, 1, nodes);
    }

    /// @notice The running digest after this record.
    function chain(Record memory self, bytes28 digest) internal view returns (bytes28 next) {
        bytes memory packed = self.entries.data;
        // The digest borrows the length's word, which saves a copy. SHA-256 fails only for want of gas.
        assembly ("memory-safe") {
            let length := mload(packed)
            mstore(packed, shr(32, digest))
            if iszero(staticcall(gas(), 2, add(packed, 4), add(length, 28), 0, 32)) { revert(0, 0) }
            next := shl(32, shr(32, mload(0)))
            mstore(packed, length)
        }
    }

    function _addJoinsplit(Record memory self, Joinsplit calldata joinsplit, Claim memory claim) private pure {
        (Buffer memory entries, Summary memory summary) = (self.entries, claim.joinsplit);
        entries.putWords(JOINSPLIT << 8 | summary.nullifiers.length, 1 + 1, summary.nullifiers);
        entries.putWords(summary.commitments.length, 1, summary.commitments);
        entries.putSized(joinsplit.ciphertexts);
        self.leaves.putWords(0, 0, summary.commitments);
        if (self.frontier.length == 0 && summary.size == self.size) self.frontier = joinsplit.frontier;
        if (summary.auditLength == 0) return;
        uint256 head = ((AUDIT << 32 | summary.policyId) << 32 | claim.auditorEpoch) << 8 | summary.auditLength;
        entries.putWords(head, 1 + 4 + 4 + 1, joinsplit.audit);
    }
}
