// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Joinsplit} from "../interfaces/IVault.sol";
import {IVerifier} from "../interfaces/IVerifier.sol";
import {Buffer, Buffers} from "./Buffers.sol";
import {FIELD_ORDER} from "./Field.sol";
import {AuditorKey, Statements} from "./Statements.sol";

/// @dev That a proof holds for a statement.
struct Claim {
    address verifier;
    /// The 8 words of the proof, then its 3 inputs.
    uint256[11] words;
    AuditorKey auditorKey;
    bool grouped;
    bool proven;
}

/// @notice Checks proofs, many in one pairing where it can.
library Claims {
    /// @param answer What the engine returned from `admit`.
    function trySetAuditorKey(Claim memory claim, bytes memory answer) internal pure returns (bool valid) {
        if (answer.length != 3 * 32) return false;
        AuditorKey memory key;
        // Three words after the length have the struct's layout.
        assembly ("memory-safe") {
            key := add(answer, 32)
        }
        valid = key.x < FIELD_ORDER && key.y < FIELD_ORDER && key.epoch <= type(uint32).max;
        if (valid) claim.auditorKey = key;
    }

    function fill(Claim memory claim, Joinsplit calldata joinsplit, bytes32 operationDigest, uint256 deadline)
        internal
        pure
    {
        uint256[11] memory words = claim.words;
        uint256[8] calldata proof = joinsplit.proof;
        uint256 free;
        // One copy in place of a loop.
        assembly ("memory-safe") {
            calldatacopy(words, proof, 256)
            free := mload(0x40)
        }
        words[8] = joinsplit.circuitHash;
        (words[9], words[10]) =
            Statements.fold(Statements.build(joinsplit, operationDigest, deadline, claim.auditorKey), words[8]);
        // Nothing refers to the statement any more, so a batch builds each one in the same memory.
        assembly ("memory-safe") {
            mstore(0x40, free)
        }
    }

    /// @dev Copies pointers, so both lists share the claims.
    function concat(Claim[] memory a, Claim[] memory b) internal pure returns (Claim[] memory both) {
        // `new` would also allocate a claim for each place.
        assembly ("memory-safe") {
            both := mload(0x40)
            let middle := add(both, shl(5, add(mload(a), 1)))
            mcopy(both, a, sub(middle, both))
            mcopy(middle, add(b, 32), shl(5, mload(b)))
            mstore(both, add(mload(a), mload(b)))
            mstore(0x40, add(middle, shl(5, mload(b))))
        }
    }

    /// @notice Checks together the claims that share a verifier, and marks those of each group that passes.
    function proveInGroups(Claim[] memory claims) internal view {
        for (uint256 first; first + 1 < claims.length; ++first) {
            if (!claims[first].grouped) _proveGroup(claims, first);
        }
    }

    /// @notice Whether every claim holds. Checks alone each one that no group has proven.
    function hold(Claim[] memory claims) internal view returns (bool) {
        for (uint256 i; i < claims.length; ++i) {
            Claim memory claim = claims[i];
            if (claim.proven) continue;
            Buffer memory question = _question(IVerifier.verifyProof.selector);
            _putClaim(question, claim);
            if (!_ask(claim.verifier, question.data)) return false;
        }
        return true;
    }

    function _proveGroup(Claim[] memory claims, uint256 first) private view {
        address verifier = claims[first].verifier;
        Buffer memory question = _question(IVerifier.verifyBatch.selector);
        // The array's offset, and a place for its length.
        question.put(32, 32);
        question.put(0, 32);
        uint256 count;
        for (uint256 i = first; i < claims.length; ++i) {
            Claim memory claim = claims[i];
            if (claim.verifier != verifier) continue;
            claim.grouped = true;
            _putClaim(question, claim);
            ++count;
        }
        question.set(4 + 32, count, 32);
        if (count == 1 || !_ask(verifier, question.data)) return;
        for (uint256 i = first; i < claims.length; ++i) {
            Claim memory claim = claims[i];
            if (claim.verifier == verifier) claim.proven = true;
        }
    }

    function _question(bytes4 selector) private pure returns (Buffer memory question) {
        question = Buffers.withCapacity(4 + 11 * 32);
        question.put(uint32(selector), 4);
    }

    function _putClaim(Buffer memory question, Claim memory claim) private pure {
        uint256[11] memory words = claim.words;
        uint256 tail = question.extend(11 * 32);
        // One copy in place of a loop.
        assembly ("memory-safe") {
            mcopy(tail, words, mul(11, 32))
        }
    }

    /// @dev A verifier that reverts has refused.
    function _ask(address verifier, bytes memory question) private view returns (bool yes) {
        // Reads the answer into scratch space.
        assembly ("memory-safe") {
            yes := staticcall(gas(), verifier, add(question, 32), mload(question), 0, 32)
            yes := and(yes, and(eq(returndatasize(), 32), eq(mload(0), 1)))
        }
    }
}
