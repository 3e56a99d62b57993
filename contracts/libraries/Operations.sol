// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Circuit} from "../interfaces/IGovernance.sol";
import {IVault, Joinsplit, Operation, Payout} from "../interfaces/IVault.sol";
import {Buffer, Buffers} from "./Buffers.sol";
import {Limits} from "./Limits.sol";
import {Records} from "./Records.sol";

/// @dev What an operation takes out of one asset's notes, and how much of that it pays out.
struct Outflow {
    uint80 asset;
    uint256 publicValue;
    uint256 paid;
}

/// @notice What follows from an operation's own bytes.
library Operations {
    function checkForm(Operation calldata operation) internal view {
        Limits.checkCount(operation.joinsplits.length, 1, Limits.JOINSPLITS);
        Limits.checkCount(operation.payouts.length, 0, Limits.PAYOUTS);
        address submitter = operation.submitter;
        require(submitter == address(0) || submitter == msg.sender, IVault.WrongSubmitter(submitter));
    }

    /// @dev The digest and the fold bind flat lists, so a nullifier could otherwise pass as a commitment.
    function checkShape(Joinsplit calldata joinsplit, Circuit memory circuit) internal pure {
        bool fits = joinsplit.nullifiers.length == circuit.inputs && joinsplit.commitments.length == circuit.outputs
            && joinsplit.audit.length == circuit.auditLength;
        bool ofFamily =
            circuit.auditLength == 0 ? joinsplit.policyId == 0 && joinsplit.listRoot == 0 : joinsplit.policyId != 0;
        require(fits && ofFamily, IVault.WrongShape(circuit.id));
        Limits.checkCiphertexts(joinsplit.ciphertexts.length, circuit.outputs);
    }

    function digest(Operation calldata operation) internal view returns (bytes32) {
        Joinsplit[] calldata joinsplits = operation.joinsplits;
        Payout[] calldata payouts = operation.payouts;
        Buffer memory packed = Buffers.withCapacity(256);
        packed.put(block.chainid, 32);
        packed.put(uint256(uint160(address(this))) << 64 | operation.deadline, 20 + 8);
        packed.put(uint160(operation.submitter), 20);
        packed.put(uint256(operation.context), 32);
        packed.put(joinsplits.length, 1);
        for (uint256 i; i < joinsplits.length; ++i) {
            packed.put(uint256(_digest(joinsplits[i])), 32);
        }
        for (uint256 i; i < payouts.length; ++i) {
            Records.putPayout(packed, payouts[i]);
        }
        return keccak256(packed.data);
    }

    /// @notice The nullifiers of all the joinsplits, without the empty slots.
    function filledNullifiers(Operation calldata operation) internal pure returns (uint256[] memory) {
        Joinsplit[] calldata joinsplits = operation.joinsplits;
        Buffer memory list = Buffers.withCapacity(64);
        for (uint256 i; i < joinsplits.length; ++i) {
            require(list.putFilled(joinsplits[i].nullifiers) != 0, IVault.NoNullifier());
        }
        return list.intoWords();
    }

    /// @return list One for each asset that the operation makes public; empty for a private transfer.
    function outflows(Operation calldata operation) internal pure returns (Outflow[] memory list) {
        Joinsplit[] calldata joinsplits = operation.joinsplits;
        Payout[] calldata payouts = operation.payouts;
        // At most 64 terms of 128 bits.
        unchecked {
            for (uint256 i; i < joinsplits.length; ++i) {
                Joinsplit calldata joinsplit = joinsplits[i];
                if (joinsplit.publicValue == 0) continue;
                Outflow memory outflow;
                (list, outflow) = _find(list, joinsplit.publicAsset);
                outflow.publicValue += joinsplit.publicValue;
            }
            for (uint256 i; i < payouts.length; ++i) {
                Payout calldata payout = payouts[i];
                Outflow memory outflow;
                (list, outflow) = _find(list, payout.asset);
                outflow.paid += payout.amount;
            }
        }
    }

    /// @dev Adds the asset to a copy of the list if it is not there.
    function _find(Outflow[] memory list, uint80 asset) private pure returns (Outflow[] memory, Outflow memory found) {
        for (uint256 i; i < list.length; ++i) {
            if (list[i].asset == asset) return (list, list[i]);
        }
        found.asset = asset;
        // Solidity cannot push to an array in memory. This copies its pointers, and adds one.
        assembly ("memory-safe") {
            let size := shl(5, add(mload(list), 1))
            let longer := mload(0x40)
            mstore(0x40, add(longer, add(size, 32)))
            mcopy(longer, list, size)
            mstore(longer, add(mload(list), 1))
            mstore(add(longer, size), found)
            list := longer
        }
        return (list, found);
    }

    function _digest(Joinsplit calldata joinsplit) private pure returns (bytes32 hash) {
        uint256 free;
        assembly ("memory-safe") {
            free := mload(0x40)
        }
        // Room for a transfer.
        Buffer memory packed = Buffers.withCapacity(1024);
        uint256 head = (uint256(joinsplit.circuit) << 80 | joinsplit.publicAsset) << 128 | joinsplit.publicValue;
        packed.put(head << 32 | joinsplit.policyId, 2 + 10 + 16 + 4);
        packed.put(joinsplit.listRoot, 32);
        packed.putWords(joinsplit.nullifiers);
        packed.putWords(joinsplit.commitments);
        packed.putWords(joinsplit.audit);
        packed.putBytes(joinsplit.ciphertexts);
        hash = keccak256(packed.data);
        // Nothing refers to the buffer any more, so a batch packs each joinsplit in the same memory.
        assembly ("memory-safe") {
            mstore(0x40, free)
        }
    }
}
