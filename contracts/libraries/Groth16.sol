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
        // scratch, the 4 weights of the key's input points, then the pairs.
        assembly ("memory-safe") {
            function isG1(at) -> ok {
                let x := calldataload(at)
                let y := calldataload(add(at, 0x20))
                ok := and(and(lt(x, Q), lt(y, Q)), eq(mulmod(y, y, Q), addmod(mulmod(mulmod(x, x, Q), x, Q), 3, Q)))
            }

            // The pairing precompile checks the rest of B, but would take zeros as the point at infinity.
            function isWellFormed(proof) -> ok {
                ok := and(isG1(proof), isG1(add(proof, 0xc0)))
                ok := and(ok, gt(or(calldataload(add(proof, 0x80)), calldataload(add(proof, 0xa0))), 0))
                ok := and(ok, lt(calldataload(add(proof, 0x100)), R))
                ok := and(ok, lt(calldataload(add(proof, 0x120)), R))
                ok := and(ok, lt(calldataload(add(proof, 0x140)), R))
            }

            // Points reach these two already checked, so a precompile can only fail for want of gas.
            function scale(point, k) {
                if iszero(eq(k, 1)) {
                    let scratch := mload(0x40)
                    mcopy(scratch, point, 0x40)
                    mstore(add(scratch, 0x40), k)
                    if iszero(staticcall(gas(), 7, scratch, 0x60, point, 0x40)) { revert(0, 0) }
                }
            }

            function addScratchTo(sum) {
                let scratch := mload(0x40)
                mcopy(add(scratch, 0x40), sum, 0x40)
                if iszero(staticcall(gas(), 6, scratch, 0x80, sum, 0x40)) { revert(0, 0) }
            }

            function weigh(weight, k, input) {
                mstore(weight, addmod(mload(weight), mulmod(k, input, R), R))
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

            function check(vk, proof, n) -> ok {
                let scratch := mload(0x40)
                let weights := add(scratch, 0x80)
                let pairs := add(scratch, 0x100)

                // The coefficients depend on every proof and every input, so none can be fitted to them.
                let seed := 0
                if gt(n, 1) {
                    calldatacopy(scratch, proof, mul(n, PROOF_BYTES))
                    seed := keccak256(scratch, mul(n, PROOF_BYTES))
                }
                calldatacopy(weights, calldatasize(), 0x80)

                for { let i := 0 } lt(i, n) { i := add(i, 1) } {
                    if iszero(isWellFormed(proof)) { leave }
                    let k := 1
                    switch i
                    case 0 { calldatacopy(add(pairs, 0x180), add(proof, 0xc0), 0x40) }
                    default {
                        mstore(0, seed)
                        mstore(0x20, i)
                        k := add(shr(128, keccak256(0, 0x40)), 1)
                        calldatacopy(scratch, add(proof, 0xc0), 0x40)
                        scale(scratch, k)
                        addScratchTo(add(pairs, 0x180))
                    }

                    let pair := add(pairs, mul(add(i, 3), PAIR_BYTES))
                    calldatacopy(pair, proof, PAIR_BYTES)
                    mstore(add(pair, 0x20), sub(Q, mload(add(pair, 0x20))))
                    scale(pair, k)

                    weigh(weights, k, 1)
                    weigh(add(weights, 0x20), k, calldataload(add(proof, 0x100)))
                    weigh(add(weights, 0x40), k, calldataload(add(proof, 0x120)))
                    weigh(add(weights, 0x60), k, calldataload(add(proof, 0x140)))
                    proof := add(proof, PROOF_BYTES)
                }

                mcopy(pairs, vk, PAIR_BYTES)
                scale(pairs, mload(weights))

                mcopy(add(pairs, 0xc0), add(vk, 0x1c0), 0x40)
                scale(add(pairs, 0xc0), mload(weights))
                for { let j := 0x20 } lt(j, 0x80) { j := add(j, 0x20) } {
                    mcopy(scratch, add(add(vk, 0x1c0), shl(1, j)), 0x40)
                    scale(scratch, mload(add(weights, j)))
                    addScratchTo(add(pairs, 0xc0))
                }
                mcopy(add(pairs, 0x100), add(vk, 0xc0), 0x80)
                mcopy(add(pairs, 0x1c0), add(vk, 0x140), 0x80)

                ok := pairsMultiplyToOne(pairs, add(n, 3))
            }

            if count { valid := check(key, start, count) }
        }
    }
}
