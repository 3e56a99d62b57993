// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IPolicyEngine} from "../interfaces/IPolicyEngine.sol";
import {IVault} from "../interfaces/IVault.sol";
import {BoundedCalls, encodeWord} from "./BoundedCalls.sol";
import {Claim} from "./Claims.sol";
import {FIELD_ORDER} from "./Field.sol";
import {Summary} from "./Joinsplits.sol";

/// @notice Asks a policy's engine about a joinsplit. Whatever the engine does, it can only refuse that one.
library Engines {
    struct AuditorKey {
        uint256 x;
        uint256 y;
        uint256 epoch;
    }

    uint256 private constant ENGINE_GAS = 200_000;

    /// @notice Also notes the auditor key's epoch in `claim`.
    /// @return refusal The engine's own error, if it gave one.
    /// @return policyWords The words that the regulated family adds to a statement.
    function admit(address engine, Claim memory claim, uint256 deadline, uint256[] calldata audit)
        internal
        view
        returns (bytes memory refusal, bytes memory policyWords)
    {
        Summary memory joinsplit = claim.joinsplit;
        AuditorKey memory key;
        (refusal, key) = _ask(engine, joinsplit.policyId, joinsplit.listRoot);
        claim.auditorEpoch = key.epoch;
        policyWords = abi.encodePacked(uint256(joinsplit.policyId), joinsplit.listRoot, key.x, key.y, deadline, audit);
    }

    function _ask(address engine, uint256 policyId, uint256 listRoot)
        private
        view
        returns (bytes memory refusal, AuditorKey memory key)
    {
        if (engine == address(0)) return (encodeWord(IVault.UnknownPolicy.selector, policyId), key);
        (bool ok, bytes memory answer) =
            BoundedCalls.ask(engine, encodeWord(IPolicyEngine.admit.selector, listRoot), ENGINE_GAS);
        if (!ok && answer.length != 0) return (answer, key);
        if (answer.length == 3 * 32) {
            // Three words after the length have the struct's layout. `abi.decode` would revert on a bad one.
            assembly ("memory-safe") {
                key := add(answer, 32)
            }
            if (key.x < FIELD_ORDER && key.y < FIELD_ORDER && key.epoch <= type(uint32).max) return (refusal, key);
        }
        refusal = encodeWord(IVault.EngineFailed.selector, policyId);
    }
}
