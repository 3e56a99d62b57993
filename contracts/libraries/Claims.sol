// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Joinsplit} from "../interfaces/IVault.sol";
import {IVerifier} from "../interfaces/IVerifier.sol";
import {Buffer} from "./Buffers.sol";
import {Summary} from "./Joinsplits.sol";
import {Statements} from "./Statements.sol";

/// @dev That a joinsplit's proof holds for its statement.
struct Claim {
    Summary joinsplit;
    address verifier;
    /// `verifyProof`'s arguments: the 8 words of the proof, then its 3 inputs.
    bytes arguments;
    /// Of the auditor key in the statement.
    uint256 auditorEpoch;
    bool grouped;
    bool proven;
}

/// @notice Checks proofs, many in one pairing where it can.
library Claims {
    uint256 private constant ARGUMENT_BYTES = 11 * 32;

    /// @notice Builds and folds the statement, and sets the claim's `arguments`.
    function state(Claim memory claim, Joinsplit calldata joinsplit, bytes32 digest, bytes memory policyWords)
        internal
        pure
    {
        uint256[] memory words = Statements.build(joinsplit, claim.joinsplit, digest, policyWords);
        uint256 circuitHash = joinsplit.circuitHash;
        (uint256 evaluation, uint256 contractHash) = Statements.fold(words, circuitHash);
        uint256[8] calldata proof = joinsplit.proof;
        bytes memory arguments;
        // The statement was the last allocation and is done with, so the arguments take its place.
        assembly ("memory-safe") {
            arguments := words
            mstore(arguments, ARGUMENT_BYTES)
            calldatacopy(add(arguments, 32), proof, 256)
            mstore(add(arguments, 288), circuitHash)
            mstore(add(arguments, 320), evaluation)
            mstore(add(arguments, 352), contractHash)
            mstore(0x40, add(arguments, 384))
        }
        claim.arguments = arguments;
    }

    /// @notice Checks together the claims that share a verifier, and marks those of each group that passes.
    function proveInGroups(Claim[] memory claims) internal view {
        for (uint256 last = 1; last < claims.length; ++last) {
            if (!claims[last - 1].grouped) _proveGroup(claims, last - 1);
        }
    }

    /// @notice Whether every claim holds. Checks alone each one that no group has proven.
    function hold(Claim[] memory claims) internal view returns (bool) {
        for (uint256 i; i < claims.length; ++i) {
            Claim memory claim = claims[i];
            if (!claim.proven && !_ask(claim.verifier, IVerifier.verifyProof.selector, claim.arguments)) return false;
        }
        return true;
    }

    function _proveGroup(Claim[] memory claims, uint256 first) private view {
        address verifier = claims[first].verifier;
        Buffer memory group;
        // At most 64 · 64 claims.
        unchecked {
            group.reserve(64 + ARGUMENT_BYTES * (claims.length - first));
        }
        uint256 head = group.extend(64);
        uint256 count;
        for (uint256 i = first; i < claims.length; ++i) {
            Claim memory claim = claims[i];
            if (claim.verifier != verifier) continue;
            claim.grouped = true;
            (uint256 tail, bytes memory arguments) = (group.extend(ARGUMENT_BYTES), claim.arguments);
            // Solidity's encoder would copy word by word.
            assembly ("memory-safe") {
                mcopy(tail, add(arguments, 32), ARGUMENT_BYTES)
                count := add(count, 1)
            }
        }
        // The array's offset and length. The buffer had room for everything, so it has not moved.
        assembly ("memory-safe") {
            mstore(head, 32)
            mstore(add(head, 32), count)
        }
        if (count == 1 || !_ask(verifier, IVerifier.verifyBatch.selector, group.data)) return;
        for (uint256 i = first; i < claims.length; ++i) {
            Claim memory claim = claims[i];
            if (claim.verifier == verifier) claim.proven = true;
        }
    }

    /// @dev A verifier that reverts has refused.
    function _ask(address verifier, bytes4 selector, bytes memory arguments) private view returns (bool yes) {
        // The selector borrows the length's word, which saves a copy.
        assembly ("memory-safe") {
            let length := mload(arguments)
            mstore(arguments, shr(224, selector))
            yes := staticcall(gas(), verifier, add(arguments, 28), add(length, 4), 0, 32)
            yes := and(yes, and(eq(returndatasize(), 32), eq(mload(0), 1)))
            mstore(arguments, length)
        }
    }
}
