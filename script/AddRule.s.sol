// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IRule} from "../contracts/policy/IRule.sol";
import {PolicyEngine} from "../contracts/policy/PolicyEngine.sol";
import {AccountListRule} from "../contracts/policy/rules/AccountListRule.sol";
import {PolicySteps} from "./base/PolicySteps.sol";

/// @notice As the issuer, adds `SOTTO_RULE` to the engine of `SOTTO_TOKEN`: `allowlist`, `denylist`, `limit`,
/// `sanctions`, or the address of a rule of its own.
contract AddRule is PolicySteps {
    function run() external {
        _begin();
        PolicyEngine engine = _engine(_text("TOKEN"));
        engine.addRule(IRule(_rule(address(engine))), _flag("ON_DEPOSIT", true), _flag("ON_WITHDRAWAL", true));
        _finish();
    }

    function _rule(address engine) private returns (address) {
        bytes32 kind = keccak256(bytes(_text("RULE")));
        if (kind == keccak256("allowlist")) return _accountList("AllowlistRule", engine);
        if (kind == keccak256("denylist")) return _accountList("DenylistRule", engine);
        if (kind == keccak256("limit")) return _create("AmountLimitRule", abi.encode(engine, _number("AMOUNT")));
        if (kind == keccak256("sanctions")) return _create("SanctionsRule", abi.encode(_address("ORACLE")));
        return _address("RULE");
    }

    function _accountList(string memory name, address engine) private returns (address rule) {
        rule = _create(name, abi.encode(engine));
        if (_has("ACCOUNTS")) AccountListRule(rule).setListed(_addresses("ACCOUNTS"), true);
    }
}
