// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IVault, Joinsplit, Operation, Payout} from "../interfaces/IVault.sol";
import {Buffer} from "./Buffers.sol";
import {Claim} from "./Claims.sol";
import {Joinsplits, Summary} from "./Joinsplits.sol";
import {Limits} from "./Limits.sol";
import {Words} from "./Words.sol";

/// @dev What an operation takes out of one asset's notes, and how much of that it pays out.
struct Outflow {
    uint80 asset;
    uint256 publicValue;
    uint256 paid;
}

/// @dev An operation on its way through the vault.
struct Candidate {
    bytes32 digest;
    /// One for each joinsplit.
    Claim[] claims;
    /// Of all its joinsplits, without the empty slots.
    uint256[] nullifiers;
    /// One for each asset that it makes public; none for a private transfer.
    Outflow[] outflows;
    /// Why the chain's state rules it out, as an encoded error; empty if it does not.
    bytes refusal;
}

/// @notice Works out what follows from an operation's own bytes.
library Operations {
    function read(Operation calldata operation, Joinsplit[] calldata joinsplits)
        internal
        view
        returns (Candidate memory self)
    {
        Payout[] calldata payouts = operation.payouts;
        Limits.checkCount(joinsplits.length, 1, Limits.JOINSPLITS);
        Limits.checkCount(payouts.length, 0, Limits.PAYOUTS);
        Buffer memory packed = _packHead(operation, joinsplits.length);

        self.claims = new Claim[](joinsplits.length);
        // The sums have at most 64 terms of 128 bits.
        unchecked {
            for (uint256 i; i < joinsplits.length; ++i) {
                Summary memory joinsplit = self.claims[i].joinsplit;
                packed.put(uint256(Joinsplits.read(joinsplit, joinsplits[i])), 32);
                self.nullifiers = Words.concat(self.nullifiers, joinsplit.nullifiers);
                if (joinsplit.publicValue == 0) continue;
                _outflow(self, joinsplit.publicAsset).publicValue += joinsplit.publicValue;
            }
            for (uint256 i; i < payouts.length; ++i) {
                Payout calldata payout = payouts[i];
                putPayout(packed, payout);
                _outflow(self, payout.asset).paid += payout.amount;
            }
        }
        self.digest = keccak256(packed.data);
    }

    /// @notice The claims of those candidates that have no refusal.
    function standingClaims(Candidate[] memory candidates) internal pure returns (Claim[] memory claims) {
        Buffer memory list;
        uint256[] memory pointers;
        for (uint256 i; i < candidates.length; ++i) {
            Candidate memory candidate = candidates[i];
            if (candidate.refusal.length != 0) continue;
            claims = candidate.claims;
            // An array of structs in memory is an array of pointers, so both lists share the claims.
            assembly ("memory-safe") {
                pointers := claims
            }
            list.putWords(0, 0, pointers);
        }
        pointers = list.intoWords();
        assembly ("memory-safe") {
            claims := pointers
        }
    }

    /// @notice A payout packs alike in a record and in an operation's digest.
    function putPayout(Buffer memory buffer, Payout calldata payout) internal pure {
        buffer.put(uint256(payout.asset) << 128 | payout.amount, 10 + 16);
        buffer.put(uint160(payout.recipient), 20);
    }

    /// @dev The digest's bytes before the first joinsplit's.
    function _packHead(Operation calldata operation, uint256 joinsplits) private view returns (Buffer memory packed) {
        address submitter = operation.submitter;
        require(submitter == address(0) || submitter == msg.sender, IVault.WrongSubmitter(submitter));
        (uint256 deadline, bytes32 context) = (operation.deadline, operation.context);
        packed.reserve(256);
        uint256 head = packed.extend(32 + 20 + 8 + 20 + 32 + 1);
        // `abi.encodePacked` would need a second copy.
        assembly ("memory-safe") {
            mstore(head, chainid())
            mstore(add(head, 32), or(shl(96, address()), shl(32, deadline)))
            mstore(add(head, 60), shl(96, submitter))
            mstore(add(head, 80), context)
            mstore8(add(head, 112), joinsplits)
        }
    }

    /// @dev Adds the asset's outflow if it is not there yet.
    function _outflow(Candidate memory self, uint80 asset) private pure returns (Outflow memory outflow) {
        Outflow[] memory list = self.outflows;
        for (uint256 i; i < list.length; ++i) {
            if (list[i].asset == asset) return list[i];
        }
        outflow.asset = asset;
        // Solidity cannot push to an array in memory. This copies its pointers, and adds one.
        assembly ("memory-safe") {
            let size := shl(5, add(mload(list), 1))
            let longer := mload(0x40)
            mstore(0x40, add(longer, add(size, 32)))
            mcopy(longer, list, size)
            mstore(longer, add(mload(list), 1))
            mstore(add(longer, size), outflow)
            list := longer
        }
        self.outflows = list;
    }
}
