// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {DepositNote, Joinsplit, Operation, Payout, Token} from "../interfaces/IVault.sol";
import {Buffer} from "./Buffers.sol";
import {Claim} from "./Claims.sol";
import {Summary} from "./Joinsplits.sol";

/// @dev What one call publishes, and the commitments in it, which become leaves in the same order.
struct Record {
    Buffer entries;
    Buffer leaves;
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

    function open(uint32 size) internal view returns (Record memory self) {
        // Room for a transfer.
        self.entries.reserve(768);
        self.leaves.reserve(96);
        self.entries.put(uint256(size) << 40 | block.timestamp, 4 + 5);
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
        entries.put(DEPOSIT << 160 | uint160(msg.sender), 1 + 20);
        entries.put(assetAndValue, 10 + 16);
        entries.put(commitment, 32);
        if (note.blinding != 0) {
            entries.put(note.key, 32);
            entries.put(note.blinding, 32);
        }
        entries.putSized(note.ciphertext);
        self.leaves.put(commitment, 32);
    }

    /// @param claims One for each joinsplit.
    function addOperation(Record memory self, Operation calldata operation, bytes32 digest, Claim[] memory claims)
        internal
        pure
    {
        Buffer memory entries = self.entries;
        entries.put(OPERATION, 1);
        entries.put(uint256(digest), 32);
        for (uint256 i; i < claims.length; ++i) {
            _addJoinsplit(self, operation.joinsplits[i], claims[i]);
        }
        Payout[] calldata payouts = operation.payouts;
        for (uint256 i; i < payouts.length; ++i) {
            entries.put(PAYOUT, 1);
            putPayout(entries, payouts[i]);
        }
    }

    function addNodes(Record memory self, uint256[] memory nodes) internal pure {
        if (nodes.length != 0) self.entries.putWords(NODES, 1, nodes);
    }

    /// @notice A payout packs alike in a record and in an operation's digest.
    function putPayout(Buffer memory buffer, Payout calldata payout) internal pure {
        buffer.put(uint256(payout.asset) << 128 | payout.amount, 10 + 16);
        buffer.put(uint160(payout.recipient), 20);
    }

    function _addJoinsplit(Record memory self, Joinsplit calldata joinsplit, Claim memory claim) private pure {
        (Buffer memory entries, Summary memory summary) = (self.entries, claim.joinsplit);
        entries.putWords(JOINSPLIT << 8 | summary.nullifiers.length, 1 + 1, summary.nullifiers);
        entries.putWords(summary.commitments.length, 1, summary.commitments);
        entries.putSized(joinsplit.ciphertexts);
        self.leaves.putWords(0, 0, summary.commitments);
        if (summary.auditLength == 0) return;
        uint256 head = ((AUDIT << 32 | summary.policyId) << 32 | claim.auditorEpoch) << 8 | summary.auditLength;
        entries.putWords(head, 1 + 4 + 4 + 1, joinsplit.audit);
    }
}
