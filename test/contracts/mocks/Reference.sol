// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IVault, Joinsplit, Operation} from "../../../contracts/interfaces/IVault.sol";
import {FIELD_ORDER} from "../../../contracts/libraries/Field.sol";
import {Poseidon} from "../../../contracts/libraries/Poseidon.sol";
import {PoseidonCode} from "../../../contracts/libraries/PoseidonCode.generated.sol";
import {MockEngine} from "./MockEngine.sol";

/// @notice docs/protocol.md written the slow and obvious way, to compare the vault with.
contract Reference {
    address public immutable POSEIDON_2 = PoseidonCode.deploy2();
    address public immutable POSEIDON_4 = PoseidonCode.deploy4();

    function hash2(uint256 a, uint256 b) public view returns (uint256) {
        return Poseidon.hash2(POSEIDON_2, a, b);
    }

    function hash4(uint256 a, uint256 b, uint256 c, uint256 d) public view returns (uint256) {
        return Poseidon.hash4(POSEIDON_4, a, b, c, d);
    }

    function commitment(uint256 tag, uint80 asset, uint256 value) external view returns (uint256) {
        return hash2(tag, asset * 2 ** uint256(128) + value);
    }

    /// @notice Hashes every level in full, and keeps what is left over at each.
    function frontierOf(uint256[] memory level) external view returns (uint256[] memory) {
        bytes memory list;
        while (level.length != 0) {
            uint256[] memory parents = new uint256[](level.length / 4);
            for (uint256 i; i < parents.length; ++i) {
                parents[i] = hash4(level[4 * i], level[4 * i + 1], level[4 * i + 2], level[4 * i + 3]);
            }
            for (uint256 i = level.length; i > 4 * parents.length; --i) {
                list = abi.encodePacked(level[i - 1], list);
            }
            level = parents;
        }
        return _words(list);
    }

    function anchorOf(uint256[] calldata frontier) external pure returns (bytes32 anchor) {
        for (uint256 i; i < frontier.length; ++i) {
            anchor = keccak256(abi.encode(anchor, frontier[i]));
        }
    }

    /// @return firstWords For each joinsplit, the first word of a proof that `MockVerifier` accepts.
    function prove(IVault vault, Operation memory operation) external view returns (uint256[] memory firstWords) {
        firstWords = new uint256[](operation.joinsplits.length);
        bytes32 digest = digestOf(address(vault), operation);
        for (uint256 i; i < firstWords.length; ++i) {
            Joinsplit memory joinsplit = operation.joinsplits[i];
            bytes memory words = _statement(joinsplit, digest);
            address engine = vault.engineOf(joinsplit.policyId);
            if (engine != address(0)) {
                uint256[3] memory key = MockEngine(engine).key();
                bytes memory policy =
                    abi.encode(joinsplit.policyId, joinsplit.listRoot, key[0], key[1], operation.deadline);
                words = abi.encodePacked(words, policy, joinsplit.audit);
            }
            firstWords[i] = uint256(keccak256(abi.encode(_fold(words, joinsplit.circuitHash))));
        }
    }

    function digestOf(address vault, Operation memory operation) public view returns (bytes32) {
        bytes memory packed = abi.encodePacked(
            block.chainid,
            vault,
            operation.deadline,
            operation.submitter,
            operation.context,
            uint8(operation.joinsplits.length)
        );
        for (uint256 i; i < operation.joinsplits.length; ++i) {
            Joinsplit memory j = operation.joinsplits[i];
            bytes memory head = abi.encodePacked(j.circuit, j.publicAsset, j.publicValue, j.policyId, j.listRoot);
            packed = bytes.concat(
                packed, keccak256(abi.encodePacked(head, j.nullifiers, j.commitments, j.audit, j.ciphertexts))
            );
        }
        for (uint256 i; i < operation.payouts.length; ++i) {
            packed = abi.encodePacked(
                packed, operation.payouts[i].asset, operation.payouts[i].amount, operation.payouts[i].recipient
            );
        }
        return keccak256(packed);
    }

    function _statement(Joinsplit memory joinsplit, bytes32 digest) private pure returns (bytes memory) {
        uint256[48] memory frontier;
        uint256 next;
        for (uint256 level = 16; level > 0; --level) {
            for (uint256 k; k < joinsplit.size / 4 ** (level - 1) % 4; ++k) {
                frontier[3 * (level - 1) + k] = joinsplit.frontier[next++];
            }
        }
        bytes memory head = abi.encode(
            uint256(digest) % FIELD_ORDER, joinsplit.size, frontier, joinsplit.publicAsset, joinsplit.publicValue
        );
        return abi.encodePacked(head, joinsplit.nullifiers, joinsplit.commitments);
    }

    function _fold(bytes memory packed, uint256 circuitHash) private pure returns (uint256[3] memory) {
        uint256 contractHash = uint256(keccak256(packed)) % FIELD_ORDER;
        uint256[] memory words = _words(packed);
        (uint256 evaluation, uint256 power) = (0, 1);
        for (uint256 i; i < words.length; ++i) {
            evaluation = addmod(evaluation, mulmod(words[i], power, FIELD_ORDER), FIELD_ORDER);
            power = mulmod(power, addmod(contractHash, circuitHash, FIELD_ORDER), FIELD_ORDER);
        }
        return [circuitHash, evaluation, contractHash];
    }

    function _words(bytes memory packed) private pure returns (uint256[] memory) {
        return abi.decode(abi.encodePacked(uint256(32), packed.length / 32, packed), (uint256[]));
    }
}
