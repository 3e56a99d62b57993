// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IVault, Joinsplit} from "../interfaces/IVault.sol";
import {FIELD_ORDER} from "./Field.sol";
import {Summary} from "./Joinsplits.sol";

/// @notice Builds a joinsplit's statement, and folds it into Groth16's three public inputs.
/// @dev In assembly, since a bounds check on each of some sixty words would cost more than the work.
library Statements {
    // Offsets in bytes from the statement's length word. Assembly takes only literal constants.
    uint256 private constant DIGEST_AT = 32;
    uint256 private constant SIZE_AT = 64;
    uint256 private constant FRONTIER_AT = 96;
    uint256 private constant PUBLIC_AT = 96 + 16 * 96;

    /// @dev Assumes that the frontier is anchored, so that it has the nodes that `size` calls for.
    /// @param policyWords `policyId` to the end of `audit`; empty in the open family.
    function build(Joinsplit calldata joinsplit, Summary memory summary, bytes32 digest, bytes memory policyWords)
        internal
        pure
        returns (uint256[] memory words)
    {
        // Each word is written below, so the memory is taken as it is.
        assembly ("memory-safe") {
            words := mload(0x40)
        }
        _allocate(words, summary, policyWords.length);
        _putTree(words, digest, summary.size, joinsplit.frontier);
        uint256[] calldata nullifiers = joinsplit.nullifiers;
        uint256[] calldata commitments = joinsplit.commitments;
        (uint256 publicAsset, uint256 publicValue) = (summary.publicAsset, summary.publicValue);
        assembly ("memory-safe") {
            mstore(add(words, PUBLIC_AT), publicAsset)
            mstore(add(words, add(PUBLIC_AT, 32)), publicValue)
            let end := add(words, add(PUBLIC_AT, 64))
            calldatacopy(end, nullifiers.offset, shl(5, nullifiers.length))
            end := add(end, shl(5, nullifiers.length))
            calldatacopy(end, commitments.offset, shl(5, commitments.length))
            mcopy(add(end, shl(5, commitments.length)), add(policyWords, 32), mload(policyWords))
        }
    }

    /// @dev `x` and `x + r` fold alike, so a word outside the field would let a nullifier spend twice. The words
    /// before `publicAsset` need no check: the digest is reduced, and the frontier is the vault's own.
    function fold(uint256[] memory words, uint256 circuitHash)
        internal
        pure
        returns (uint256 evaluation, uint256 contractHash)
    {
        uint256 stray = circuitHash;
        // Declared here, it stays on the stack. The optimiser would copy a literal from the code at every use.
        uint256 r = FIELD_ORDER;
        // Horner's rule, from the last word. A sum of two field elements cannot overflow.
        assembly ("memory-safe") {
            contractHash := mod(keccak256(add(words, 32), shl(5, mload(words))), r)
            let x := addmod(contractHash, circuitHash, r)
            let next := add(words, shl(5, mload(words)))
            for { let last := add(words, sub(PUBLIC_AT, 32)) } gt(next, last) { next := sub(next, 32) } {
                evaluation := add(mulmod(evaluation, x, r), mload(next))
                if iszero(lt(mload(next), r)) { stray := mload(next) }
            }

            // The levels above the tree's height are zero, so they only raise the power of x.
            let empty := 16
            for { let size := mload(add(words, SIZE_AT)) } size { size := shr(2, size) } { empty := sub(empty, 1) }
            next := sub(next, mul(empty, 96))
            for { let power := mulmod(mulmod(x, x, r), x, r) } empty { empty := shr(1, empty) } {
                if and(empty, 1) { evaluation := mulmod(evaluation, power, r) }
                power := mulmod(power, power, r)
            }
            for { let last := add(words, SIZE_AT) } gt(next, last) { next := sub(next, 96) } {
                evaluation := add(mulmod(evaluation, x, r), mload(next))
                evaluation := add(mulmod(evaluation, x, r), mload(sub(next, 32)))
                evaluation := add(mulmod(evaluation, x, r), mload(sub(next, 64)))
            }

            evaluation := add(mulmod(evaluation, x, r), mload(next))
            evaluation := addmod(mulmod(evaluation, x, r), mload(add(words, DIGEST_AT)), r)
        }
        require(stray < r, IVault.NotInField(stray));
    }

    function _allocate(uint256[] memory words, Summary memory summary, uint256 policyBytes) private pure {
        // The counts have the circuit's 8 bits.
        unchecked {
            uint256 length = 2 + 16 * 3 + 2 + summary.inputs + summary.outputs + policyBytes / 32;
            assembly ("memory-safe") {
                mstore(words, length)
                mstore(0x40, add(words, shl(5, add(length, 1))))
            }
        }
    }

    /// @dev The frontier's list ends with the leaves. The statement starts with them, and has three words a level.
    function _putTree(uint256[] memory words, bytes32 digest, uint256 size, uint256[] calldata frontier) private pure {
        assembly ("memory-safe") {
            mstore(add(words, DIGEST_AT), mod(digest, FIELD_ORDER))
            mstore(add(words, SIZE_AT), size)
            let to := add(words, FRONTIER_AT)
            calldatacopy(to, calldatasize(), sub(PUBLIC_AT, FRONTIER_AT))
            for { let from := add(frontier.offset, shl(5, frontier.length)) } size { size := shr(2, size) } {
                let length := shl(5, and(size, 3))
                from := sub(from, length)
                calldatacopy(to, from, length)
                to := add(to, 96)
            }
        }
    }
}
