// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Role} from "../interfaces/IGovernance.sol";
import {IPolicyEngine} from "../interfaces/IPolicyEngine.sol";
import {RoleRegistry} from "./RoleRegistry.sol";

/// @notice The engine and the policy that each token's next deposit falls under.
abstract contract PolicyRegistry is RoleRegistry {
    struct Binding {
        address engine;
        uint32 policyId;
    }

    mapping(address token => Binding) public policyOf;
    /// @dev Set once for each id.
    mapping(uint32 policyId => address) public engineOf;
    uint32 private _policyCount;

    function registerToken(address token, address engine, bool regulated) external {
        _requireRole(Role.Admin);
        require(engine.code.length != 0 && IPolicyEngine(engine).token() == token, WrongEngine(engine, token));
        Binding storage binding = policyOf[token];
        // A regulated binding is final, since a regulated deposit does not name its engine.
        uint32 policyId = binding.policyId;
        require(policyId == 0 && (regulated || binding.engine != engine), AlreadyRegistered(token));

        if (regulated) {
            policyId = ++_policyCount;
            engineOf[policyId] = engine;
        }
        binding.engine = engine;
        binding.policyId = policyId;
        emit TokenRegistered(token, engine, policyId);
    }
}
