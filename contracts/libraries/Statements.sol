// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Joinsplit, IVault} from "../interfaces/IVault.sol";
import {Buffer, Buffers} from "./Buffers.sol";
import {FIELD_ORDER} from "./Field.sol";

/// @dev A policy's auditor key, as its engine gave it. Zero in the open family.
struct AuditorKey {
    uint256 x;
    uint256 y;
    uint256 epoch;
}

/// @notice Builds a joinsplit's statement, and folds it into Groth16's three public inputs.
library Statements {
    uint256 private constant FRONTIER_BYTES = 16 * 3 * 32;

    /// @dev Assumes that the frontier is anchored, and that the arrays have the circuit's lengths.
    function build(Joinsplit calldata joinsplit, bytes32 operationDigest, uint256 deadline, AuditorKey memory key)
        internal
        pure
        returns (uint256[] memory)
    {
        // Room for an open transfer.
        Buffer memory words = Buffers.withCapacity(57 * 32);
        words.put(uint256(operationDigest) % FIELD_ORDER, 32);
        _putFrontier(words, joinsplit.size, joinsplit.frontier);
        words.put(joinsplit.publicAsset, 32);
        words.put(joinsplit.publicValue, 32);
        words.putWords(joinsplit.nullifiers);
        words.putWords(joinsplit.commitments);
        uint256 policyId = joinsplit.policyId;
        if (policyId != 0) {
            words.put(policyId, 32);
            words.put(joinsplit.listRoot, 32);
            words.put(key.x, 32);
            words.put(key.y, 32);
            words.put(deadline, 32);
            words.putWords(joinsplit.audit);
        }
        return words.intoWords();
    }

    /// @dev `x` and `x + r` fold alike, so a word outside the field would let a nullifier spend twice.
    function fold(uint256[] memory words, uint256 circuitHash)
        internal
        pure
        returns (uint256 evaluation, uint256 contractHash)
    {
        uint256 stray = circuitHash;
        // Horner's rule, without a bounds check on each of some sixty words.
        assembly ("memory-safe") {
            let r := FIELD_ORDER
            contractHash := mod(keccak256(add(words, 32), shl(5, mload(words))), r)
            let point := addmod(contractHash, circuitHash, r)
            for { let cursor := add(words, shl(5, mload(words))) } gt(cursor, words) { cursor := sub(cursor, 32) } {
                let word := mload(cursor)
                evaluation := add(mulmod(evaluation, point, r), word)
                if lt(word, r) { continue }
                stray := word
            }
            evaluation := mod(evaluation, r)
        }
        require(stray < FIELD_ORDER, IVault.NotInField(stray));
    }

    /// @dev The list ends with the leaves. The statement starts with them, and has three words for each level.
    function _putFrontier(Buffer memory words, uint256 size, uint256[] calldata frontier) private pure {
        words.put(size, 32);
        uint256 to = words.extend(FRONTIER_BYTES);
        // A 32-bit size has 16 digits of at most 3, so every copy stays within those bytes.
        assembly ("memory-safe") {
            calldatacopy(to, calldatasize(), FRONTIER_BYTES)
            for { let from := add(frontier.offset, shl(5, frontier.length)) } size { size := shr(2, size) } {
                let length := shl(5, and(size, 3))
                from := sub(from, length)
                calldatacopy(to, from, length)
                to := add(to, 96)
            }
        }
    }
}
