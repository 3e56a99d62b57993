// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Ownable2StepUpgradeable} from "@openzeppelin/contracts-upgradeable/access/Ownable2StepUpgradeable.sol";
import {IPolicyEngine} from "../interfaces/IPolicyEngine.sol";
import {Door, IRule, Verdict} from "./IRule.sol";

struct Rule {
    IRule rule;
    bool onDeposit;
    bool onWithdrawal;
    string name;
}

/// @notice The public side of a policy. Any rule's refusal stops a deposit or a withdrawal. Without one, it goes
/// ahead if some rule allows it or `defaultAllow` is set. So the rules' order decides only which is named.
abstract contract DoorRules is IPolicyEngine, Ownable2StepUpgradeable {
    uint256 public constant MAX_RULES = 16;
    uint256 private constant MAX_NAME_LENGTH = 64;

    // These share a slot, so that an engine with no rules costs a deposit one read.
    bool public defaultAllow;
    uint8 private _ruleCount;
    mapping(uint256 index => Rule) private _rules;
    uint256[16] private __gap;

    event DefaultAllowSet(bool allowed);
    event RuleAdded(IRule indexed rule, string name, bool onDeposit, bool onWithdrawal);
    event RuleRemoved(IRule indexed rule);

    error RuleRefused(address rule, string name, address account);
    error NoRuleAllows(address account);
    error InvalidRule(address rule);
    error DuplicateRule(address rule);
    error UnknownRule(address rule);
    error TooManyRules(uint256 maximum);

    function setDefaultAllow(bool allowed) external onlyOwner {
        _setDefaultAllow(allowed);
    }

    function addRule(IRule rule, bool onDeposit, bool onWithdrawal) external onlyOwner {
        require(_ruleCount < MAX_RULES, TooManyRules(MAX_RULES));
        require(_indexOf(rule) == _ruleCount, DuplicateRule(address(rule)));
        require(address(rule).code.length > 0 && (onDeposit || onWithdrawal), InvalidRule(address(rule)));
        string memory name = rule.name();
        require(bytes(name).length > 0 && bytes(name).length <= MAX_NAME_LENGTH, InvalidRule(address(rule)));
        _rules[_ruleCount++] = Rule({rule: rule, onDeposit: onDeposit, onWithdrawal: onWithdrawal, name: name});
        emit RuleAdded(rule, name, onDeposit, onWithdrawal);
    }

    /// @notice The last rule takes the place of the one removed.
    function removeRule(IRule rule) external onlyOwner {
        uint256 index = _indexOf(rule);
        require(index < _ruleCount, UnknownRule(address(rule)));
        _rules[index] = _rules[--_ruleCount];
        delete _rules[_ruleCount];
        emit RuleRemoved(rule);
    }

    function rules() external view returns (Rule[] memory all) {
        all = new Rule[](_ruleCount);
        for (uint256 i; i < all.length; ++i) {
            all[i] = _rules[i];
        }
    }

    /// @inheritdoc IPolicyEngine
    function checkDeposit(address from, uint256 id, uint256 amount) external view {
        _check(Door.Deposit, from, id, amount);
    }

    /// @inheritdoc IPolicyEngine
    function checkWithdrawal(address to, uint256 id, uint256 amount) external view {
        _check(Door.Withdrawal, to, id, amount);
    }

    /// @notice Answers as `checkDeposit` or `checkWithdrawal` would, without reverting.
    /// @return allowed Whether it would go ahead.
    /// @return rule The rule that refuses; zero if it is allowed, or if it is only that no rule allows it.
    /// @return name That rule's name.
    function explain(Door door, address account, uint256 id, uint256 amount)
        public
        view
        returns (bool allowed, address rule, string memory name)
    {
        allowed = defaultAllow;
        for (uint256 i; i < _ruleCount; ++i) {
            Rule storage entry = _rules[i];
            if (!(door == Door.Deposit ? entry.onDeposit : entry.onWithdrawal)) continue;
            uint256 verdict = _ask(entry.rule, abi.encodeCall(IRule.judge, (door, account, id, amount)));
            if (verdict == uint256(Verdict.Allow)) allowed = true;
            else if (verdict != uint256(Verdict.Abstain)) return (false, address(entry.rule), entry.name);
        }
    }

    function _setDefaultAllow(bool allowed) internal {
        defaultAllow = allowed;
        emit DefaultAllowSet(allowed);
    }

    function _check(Door door, address account, uint256 id, uint256 amount) private view {
        if (defaultAllow && _ruleCount == 0) return;
        (bool allowed, address rule, string memory name) = explain(door, account, id, amount);
        require(rule == address(0), RuleRefused(rule, name, account));
        require(allowed, NoRuleAllows(account));
    }

    /// @dev A raw call, because `try` does not catch an answer that fails to decode, and then no rule is named.
    function _ask(IRule rule, bytes memory question) private view returns (uint256) {
        (bool answered, bytes memory answer) = address(rule).staticcall(question);
        return answered && answer.length == 32 ? abi.decode(answer, (uint256)) : uint256(Verdict.Refuse);
    }

    function _indexOf(IRule rule) private view returns (uint256 index) {
        while (index < _ruleCount && address(_rules[index].rule) != address(rule)) ++index;
    }
}
