// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Test} from "forge-std/Test.sol";
import {FIELD_ORDER as R} from "../../contracts/libraries/Field.sol";
import {Groth16Verifier} from "../../contracts/verifiers/base/Groth16Verifier.sol";

/// @dev The key's scalars are known here, so a proof of any inputs takes two multiplications.
contract Groth16VerifierTest is Test {
    uint256 private constant Q = 0x30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47;
    uint256 private constant ALPHA = 11;
    uint256 private constant PAIRING_GAS = 181_000;

    Groth16Verifier private verifier = new Groth16Verifier(_key(), 2, 3, 6, true);

    function test_describesItself() public view {
        (uint8 inputs, uint8 outputs, uint8 auditLength) = verifier.shape();
        assertEq(abi.encode(inputs, outputs, auditLength), abi.encode(2, 3, 6));
        assertEq(verifier.keyHash(), keccak256(abi.encodePacked(_key())));
        assertTrue(verifier.isDevelopment());
    }

    function test_refusesAKeyWhoseGammaIsDeltaOrItsNegative() public {
        uint256[22] memory key = _key();
        for (uint256 i; i < 4; ++i) {
            key[10 + i] = key[6 + i];
        }
        vm.expectRevert(Groth16Verifier.GammaEqualsDelta.selector);
        new Groth16Verifier(key, 2, 3, 0, false);
        (key[12], key[13]) = (Q - key[12], Q - key[13]);
        vm.expectRevert(Groth16Verifier.GammaEqualsDelta.selector);
        new Groth16Verifier(key, 2, 3, 0, false);
    }

    /// forge-config: default.fuzz.runs = 16
    function testFuzz_acceptsATrueProof(uint256 a, uint256 b, uint256 c) public view {
        assertTrue(_verify(_prove([a % R, b % R, c % R], 5)));
    }

    function test_refusesAChangeToAnyWord() public view {
        for (uint256 word; word < 11; ++word) {
            uint256[11][] memory proofs = _batch(3);
            proofs[word % 3][word] ^= 1;
            assertFalse(_verify(proofs[word % 3]));
            assertFalse(verifier.verifyBatch(proofs));
        }
    }

    function test_refusesAnyWordShiftedByItsFieldOrder() public view {
        for (uint256 word; word < 11; ++word) {
            for (uint256 place; place < 2; ++place) {
                uint256[11][] memory proofs = _batch(2);
                proofs[place][word] += word < 8 ? Q : R;
                assertFalse(_verify(proofs[place]));
                assertFalse(verifier.verifyBatch(proofs));
            }
        }
    }

    /// @dev Each of these satisfies the pairing equation, since the precompile takes zeros for infinity.
    function test_refusesAPointAtInfinity() public view {
        uint256[3] memory inputs = [uint256(1), 2, 3];
        assertFalse(_verify(_prove(inputs, 0)));

        uint256 cancelling = mulmod(R - _weigh(inputs), (R + 1) / 2, R);
        uint256[11] memory proof = _prove(inputs, cancelling);
        assertEq(proof[0] | proof[1], 0);
        assertFalse(_verify(proof));

        (proof[0], proof[1], proof[2], proof[3], proof[4], proof[5]) = (1, 2, 0, 0, 0, 0);
        assertFalse(_verify(proof));
    }

    function test_refusesAZeroProofAndAnEmptyBatch() public view {
        assertFalse(_verify(new uint256[11][](1)[0]));
        assertFalse(verifier.verifyBatch(new uint256[11][](2)));
        assertFalse(verifier.verifyBatch(new uint256[11][](0)));
    }

    function test_refusesAPointOutsideG2WithoutTakingAllTheGas() public view {
        uint256[11] memory proof = _batch(1)[0];
        // On the twist, but not in its prime subgroup.
        (proof[2], proof[3]) = (0, 1);
        proof[4] = 0x2351dcdda257b62181cbd745dfee16d5fdf4eb185bbcf33c20a0fe6eaa9cb4a3;
        proof[5] = 0x07fb3d558dafafb6bf6dd326a5fefe0beca3f9ac3bd999a390d504fad34b0b8c;
        uint256 before = gasleft();
        assertFalse(_verify(proof));
        assertLt(before - gasleft(), 3 * PAIRING_GAS);
    }

    /// @dev A refusal of zeros is how a chain that charges more for a pairing shows itself.
    function test_triesAgainWithAllItsGasWhenZerosAreRefusedToo() public {
        uint256[11] memory proof = _batch(1)[0];
        proof[2] ^= 1;
        vm.mockCallRevert(address(8), new bytes(4 * 192), "");
        vm.expectCall(address(8), abi.encode(_key()[0]), 2);
        assertFalse(_verify(proof));
    }

    /// forge-config: default.fuzz.runs = 16
    function testFuzz_acceptsABatchOfTrueProofs(uint256 count) public view {
        assertTrue(verifier.verifyBatch(_batch(bound(count, 1, 6))));
    }

    function test_refusesTwoFalseProofsWhoseErrorsCancel() public view {
        for (uint256 first; first < 2; ++first) {
            uint256[11][] memory proofs = _batch(3);
            (proofs[first][6], proofs[first][7]) = _multiply(100 + first + 9);
            (proofs[2][6], proofs[2][7]) = _multiply(100 + 2 - 9);
            assertFalse(verifier.verifyBatch(proofs));

            proofs = _batch(3);
            proofs[first][9] += 1;
            proofs[2][9] -= 1;
            assertFalse(verifier.verifyBatch(proofs));
        }
    }

    /// @dev If the coefficient left out the inputs, or the proofs, errors could be scaled to cancel under it.
    function test_refusesErrorsFittedToTheTrueBatchsCoefficient() public {
        uint256[11][] memory proofs = _batch(2);
        bytes32 seed = keccak256(abi.encodePacked(proofs[0], proofs[1]));
        uint256 k = (uint256(keccak256(abi.encode(seed, 1))) >> 128) + 1;
        vm.expectCall(address(7), abi.encode(proofs[1][6], proofs[1][7], k));
        assertTrue(verifier.verifyBatch(proofs));

        proofs[0][9] += k;
        proofs[1][9] -= 1;
        assertFalse(verifier.verifyBatch(proofs));

        proofs = _batch(2);
        (proofs[0][6], proofs[0][7]) = _multiply(100 + k);
        (proofs[1][6], proofs[1][7]) = _multiply(100);
        assertFalse(verifier.verifyBatch(proofs));
    }

    /// @dev Were the batch to go on half built, A and B would cancel, and this C would satisfy what is left.
    function test_stopsAtAMalformedProofAfterTheFirst() public view {
        uint256[11][] memory proofs = _batch(2);
        uint256 weight = _weigh([proofs[0][8], proofs[0][9], proofs[0][10]]);
        (proofs[0][6], proofs[0][7]) = _multiply(mulmod(R - weight, (R + 1) / 2, R));
        proofs[1][0] = Q;
        assertFalse(verifier.verifyBatch(proofs));
    }

    function test_revertsWhenAMultiplicationOrAnAdditionFails() public {
        uint256[11][] memory proofs = _batch(2);
        uint256[22] memory key = _key();
        address[3] memory precompiles = [address(7), address(7), address(6)];
        bytes[3] memory starts = [abi.encode(key[0]), abi.encode(key[16]), bytes("")];
        for (uint256 i; i < 3; ++i) {
            vm.mockCallRevert(precompiles[i], starts[i], "");
            vm.expectRevert(bytes(""));
            verifier.verifyBatch(proofs);
            vm.clearMockedCalls();
        }
    }

    function test_believesOnlyAnAnswerOfOneWordFromThePairing() public {
        uint256[11] memory proof = _batch(1)[0];
        vm.mockCall(address(8), bytes(""), abi.encode(1, 0));
        assertFalse(_verify(proof));
    }

    function test_gas() public {
        uint256[11][] memory proofs = _batch(16);
        assertTrue(_verify(proofs[0]));
        vm.snapshotGasLastCall("Groth16Verifier", "one proof");
        assertTrue(verifier.verifyBatch(proofs));
        vm.snapshotGasLastCall("Groth16Verifier", "batch of 16");
    }

    function _verify(uint256[11] memory p) private view returns (bool) {
        return verifier.verifyProof([p[0], p[1]], [[p[2], p[3]], [p[4], p[5]]], [p[6], p[7]], [p[8], p[9], p[10]]);
    }

    function _batch(uint256 count) private view returns (uint256[11][] memory proofs) {
        proofs = new uint256[11][](count);
        for (uint256 i; i < count; ++i) {
            proofs[i] = _prove([R - 1 - i, R / 2 + i, R / 3 + i], 100 + i);
        }
    }

    /// @dev With B the generator, A is alpha·beta + L·gamma + C·delta.
    function _prove(uint256[3] memory inputs, uint256 c) private view returns (uint256[11] memory proof) {
        (proof[0], proof[1]) = _multiply(addmod(_weigh(inputs), mulmod(c, 2, R), R));
        (proof[2], proof[3], proof[4], proof[5]) = _g2(1);
        (proof[6], proof[7]) = _multiply(c);
        (proof[8], proof[9], proof[10]) = (inputs[0], inputs[1], inputs[2]);
    }

    function _weigh(uint256[3] memory inputs) private pure returns (uint256 sum) {
        sum = ALPHA * 3 + 20;
        for (uint256 i; i < 3; ++i) {
            sum = addmod(sum, mulmod(inputs[i], 21 + i, R), R);
        }
    }

    /// @dev beta is 3, gamma 1, delta 2, and the input points are 20 to 23.
    function _key() private view returns (uint256[22] memory key) {
        (key[0], key[1]) = _multiply(ALPHA);
        (key[2], key[3], key[4], key[5]) = _g2(3);
        (key[6], key[7], key[8], key[9]) = _g2(1);
        (key[10], key[11], key[12], key[13]) = _g2(2);
        for (uint256 i; i < 4; ++i) {
            (key[14 + 2 * i], key[15 + 2 * i]) = _multiply(20 + i);
        }
    }

    function _multiply(uint256 scalar) private view returns (uint256, uint256) {
        (bool ok, bytes memory point) = address(7).staticcall(abi.encode(1, 2, scalar));
        assertTrue(ok);
        return abi.decode(point, (uint256, uint256));
    }

    function _g2(uint256 multiple) private pure returns (uint256, uint256, uint256, uint256) {
        if (multiple == 1) {
            return (
                0x198e9393920d483a7260bfb731fb5d25f1aa493335a9e71297e485b7aef312c2,
                0x1800deef121f1e76426a00665e5c4479674322d4f75edadd46debd5cd992f6ed,
                0x090689d0585ff075ec9e99ad690c3395bc4b313370b38ef355acdadcd122975b,
                0x12c85ea5db8c6deb4aab71808dcb408fe3d1e7690c43d37b4ce6cc0166fa7daa
            );
        }
        if (multiple == 2) {
            return (
                0x203e205db4f19b37b60121b83a7333706db86431c6d835849957ed8c3928ad79,
                0x27dc7234fd11d3e8c36c59277c3e6f149d5cd3cfa9a62aee49f8130962b4b3b9,
                0x195e8aa5b7827463722b8c153931579d3505566b4edf48d498e185f0509de152,
                0x04bb53b8977e5f92a0bc372742c4830944a59b4fe6b1c0466e2a6dad122b5d2e
            );
        }
        return (
            0x1014772f57bb9742735191cd5dcfe4ebbc04156b6878a0a7c9824f32ffb66e85,
            0x06064e784db10e9051e52826e192715e8d7e478cb09a5e0012defa0694fbc7f5,
            0x021e2335f3354bb7922ffcc2f38d3323dd9453ac49b55441452aeaca147711b2,
            0x058e1d5681b5b9e0074b0f9c8d2c68a069b920d74521e79765036d57666c5597
        );
    }
}
