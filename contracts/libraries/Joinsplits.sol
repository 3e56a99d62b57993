// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Circuit} from "../interfaces/IGovernance.sol";
import {IVault, Joinsplit} from "../interfaces/IVault.sol";
import {Limits} from "./Limits.sol";
import {Words} from "./Words.sol";

/// @dev What several steps need of a joinsplit. Solidity checks a field of calldata again at every read.
struct Summary {
    uint256 circuit;
    uint256 size;
    uint80 publicAsset;
    uint256 publicValue;
    uint32 policyId;
    uint256 listRoot;
    /// The lengths of its arrays.
    uint256 inputs;
    uint256 outputs;
    uint256 auditLength;
    uint256 ciphertextLength;
    /// Without the empty slots.
    uint256[] nullifiers;
    uint256[] commitments;
}

library Joinsplits {
    /// @notice Fills in `self`.
    /// @return digest The `joinsplitDigest`.
    function read(Summary memory self, Joinsplit calldata joinsplit) internal pure returns (bytes32 digest) {
        uint256[] calldata nullifiers = joinsplit.nullifiers;
        uint256[] calldata commitments = joinsplit.commitments;
        uint256[] calldata audit = joinsplit.audit;
        bytes calldata ciphertexts = joinsplit.ciphertexts;
        self.circuit = joinsplit.circuit;
        self.size = joinsplit.size;
        self.publicAsset = joinsplit.publicAsset;
        self.publicValue = joinsplit.publicValue;
        self.policyId = joinsplit.policyId;
        self.listRoot = joinsplit.listRoot;
        self.inputs = nullifiers.length;
        self.outputs = commitments.length;
        self.auditLength = audit.length;
        self.ciphertextLength = ciphertexts.length;
        self.nullifiers = Words.filled(nullifiers);
        self.commitments = Words.filled(commitments);

        bytes memory head = _packHead(self);
        // `head` is the last allocation. The rest goes past the free pointer, so that a batch hashes every joinsplit
        // in the same memory.
        assembly ("memory-safe") {
            let end := mload(0x40)
            calldatacopy(end, nullifiers.offset, shl(5, nullifiers.length))
            end := add(end, shl(5, nullifiers.length))
            calldatacopy(end, commitments.offset, shl(5, commitments.length))
            end := add(end, shl(5, commitments.length))
            calldatacopy(end, audit.offset, shl(5, audit.length))
            end := add(end, shl(5, audit.length))
            calldatacopy(end, ciphertexts.offset, ciphertexts.length)
            digest := keccak256(add(head, 32), sub(add(end, ciphertexts.length), add(head, 32)))
        }
    }

    /// @dev The digest and the fold bind flat lists, so a nullifier could otherwise pass as a commitment.
    function checkShape(Summary memory self, Circuit memory circuit) internal pure {
        bool fits =
            self.inputs == circuit.inputs && self.outputs == circuit.outputs && self.auditLength == circuit.auditLength;
        bool ofFamily = self.auditLength == 0 ? self.policyId == 0 && self.listRoot == 0 : self.policyId != 0;
        require(fits && ofFamily, IVault.WrongShape(circuit.id));
        require(self.nullifiers.length != 0, IVault.NoNullifier());
        Limits.checkCiphertexts(self.ciphertextLength, self.outputs);
    }

    function _packHead(Summary memory self) private pure returns (bytes memory) {
        uint256 fields = ((self.circuit << 80 | self.publicAsset) << 128 | self.publicValue) << 32 | self.policyId;
        return abi.encode(fields, self.listRoot);
    }
}
