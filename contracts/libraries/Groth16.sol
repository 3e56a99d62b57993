// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

/// @notice Groth16 on BN254 with three public inputs, for one proof or many under one key.
/// @dev With a coefficient k for each proof, it checks
///   prod e(-k A, B) * e((sum k) alpha, beta) * e(sum k L, gamma) * e(sum k C, delta) = 1.
/// The first coefficient is 1, so one proof alone is the plain check.
library Groth16 {
    uint256 private constant R = 0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001;
    uint256 private constant Q = 0x30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47;
    uint256 private constant PROOF_BYTES = 0x160;
    uint256 private constant PAIR_BYTES = 0xc0;

    /// @param key alpha, beta, gamma, delta, then the four points that weigh the public inputs.
    /// @param start Where in calldata the proofs lie, each as its 8 words and then its 3 inputs.
    /// @return valid False for no proofs, and for any word or point that is not well formed.
    function verify(uint256[22] memory key, uint256 start, uint256 count) internal view returns (bool valid) {
        // Assembly, as the precompiles take packed memory. All of it lies past the free pointer: 4 words of
        // scratch, the 3 weighted sums of the inputs, then the pairs.
        assembly ("memory-safe") {
            // The moduli go in variables: the optimizer would copy each use of a constant out of the code.
            function isG1(at, q) -> ok {
                let x := calldataload(at)
                let y := calldataload(add(at, 0x20))
                ok := and(and(lt(x, q), lt(y, q)), eq(mulmod(y, y, q), addmod(mulmod(mulmod(x, x, q), x, q), 3, q)))
            }

            // The pairing precompile checks the rest of B, but would take zeros as the point at infinity.
            function isWellFormed(proof, q, r) -> ok {
                ok := and(isG1(proof, q), isG1(add(proof, 0xc0), q))
                ok := and(ok, gt(or(calldataload(add(proof, 0x80)), calldataload(add(proof, 0xa0))), 0))
                ok := and(ok, lt(calldataload(add(proof, 0x100)), r))
                ok := and(ok, lt(calldataload(add(proof, 0x120)), r))
                ok := and(ok, lt(calldataload(add(proof, 0x140)), r))
            }

            // Points reach these two already checked, so a precompile can only fail for want of gas.
            function scale(point, k) {
                let scratch := mload(0x40)
                mcopy(scratch, point, 0x40)
                mstore(add(scratch, 0x40), k)
                if iszero(staticcall(gas(), 7, scratch, 0x60, point, 0x40)) { revert(0, 0) }
            }

            function addMultiple(sum, point, k) {
                let scratch := mload(0x40)
                mcopy(scratch, point, 0x40)
                mstore(add(scratch, 0x40), k)
                let ok := staticcall(gas(), 7, scratch, 0x60, scratch, 0x40)
                mcopy(add(scratch, 0x40), sum, 0x40)
                if iszero(and(ok, staticcall(gas(), 6, scratch, 0x80, sum, 0x40))) { revert(0, 0) }
            }

            function copyNegated(pair, proof) {
                calldatacopy(pair, proof, PAIR_BYTES)
                mstore(add(pair, 0x20), sub(Q, calldataload(add(proof, 0x20))))
            }

            // A precompile that refuses a point keeps all the gas it was given, so it gets half more than
            // Ethereum's price. If it then refuses zeros too, this chain charges more, and it gets all.
            function pairsMultiplyToOne(pairs, n) -> ok {
                let size := mul(n, PAIR_BYTES)
                let allowance := add(67500, mul(51000, n))
                ok := staticcall(allowance, 8, pairs, size, 0, 0x20)
                if iszero(ok) {
                    calldatacopy(add(pairs, size), calldatasize(), size)
                    if iszero(staticcall(allowance, 8, add(pairs, size), size, 0, 0)) {
                        ok := staticcall(gas(), 8, pairs, size, 0, 0x20)
                    }
                }
                ok := and(ok, and(eq(returndatasize(), 0x20), eq(mload(0), 1)))
            }

            // Adds the proofs after the first. The coefficients depend on every proof and every input, so that
            // none can be fitted to them.
            function addOthers(weights, pairs, proof, n) -> ok {
                let pair := add(pairs, mul(4, PAIR_BYTES))
                calldatacopy(pair, proof, mul(n, PROOF_BYTES))
                mstore(0, keccak256(pair, mul(n, PROOF_BYTES)))
                let r := R
                let total := 1
                for { let i := 1 } lt(i, n) { i := add(i, 1) } {
                    proof := add(proof, PROOF_BYTES)
                    if iszero(isWellFormed(proof, Q, r)) { leave }
                    mstore(0x20, i)
                    let k := add(shr(128, keccak256(0, 0x40)), 1)
                    total := add(total, k)
                    for { let j := 0 } lt(j, 0x60) { j := add(j, 0x20) } {
                        let term := mulmod(k, calldataload(add(add(proof, 0x100), j)), r)
                        mstore(add(weights, j), addmod(term, mload(add(weights, j)), r))
                    }
                    calldatacopy(pair, add(proof, 0xc0), 0x40)
                    addMultiple(add(pairs, 0x180), pair, k)
                    copyNegated(pair, proof)
                    scale(pair, k)
                    pair := add(pair, PAIR_BYTES)
                }
                scale(pairs, total)
                scale(add(pairs, 0xc0), total)
                ok := 1
            }

            // The pairs are (alpha, beta), (L, gamma), (C, delta), then (-A, B) for each proof.
            function check(vk, proof, n) -> ok {
                if iszero(isWellFormed(proof, Q, R)) { leave }
                let weights := add(mload(0x40), 0x80)
                let pairs := add(weights, 0x60)
                calldatacopy(weights, add(proof, 0x100), 0x60)
                mcopy(pairs, vk, PAIR_BYTES)
                mcopy(add(pairs, 0xc0), add(vk, 0x1c0), 0x40)
                mcopy(add(pairs, 0x100), add(vk, 0xc0), 0x80)
                calldatacopy(add(pairs, 0x180), add(proof, 0xc0), 0x40)
                mcopy(add(pairs, 0x1c0), add(vk, 0x140), 0x80)
                copyNegated(add(pairs, 0x240), proof)
                if gt(n, 1) { if iszero(addOthers(weights, pairs, proof, n)) { leave } }

                addMultiple(add(pairs, 0xc0), add(vk, 0x200), mload(weights))
                addMultiple(add(pairs, 0xc0), add(vk, 0x240), mload(add(weights, 0x20)))
                addMultiple(add(pairs, 0xc0), add(vk, 0x280), mload(add(weights, 0x40)))
                ok := pairsMultiplyToOne(pairs, add(n, 3))
            }

            if count { valid := check(key, start, count) }
        }
    }
}
