// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {DoorRules} from "../../../contracts/policy/DoorRules.sol";
import {Door, IRule, Verdict} from "../../../contracts/policy/IRule.sol";
import {AccountListRule} from "../../../contracts/policy/rules/AccountListRule.sol";
import {AmountLimitRule} from "../../../contracts/policy/rules/AmountLimitRule.sol";
import {IssuerRule} from "../../../contracts/policy/rules/IssuerRule.sol";
import {ISanctionsOracle, SanctionsRule} from "../../../contracts/policy/rules/SanctionsRule.sol";
import {TestSanctionsOracle} from "../../../contracts/testing/TestSanctionsOracle.sol";
import {EngineTest} from "./EngineTest.sol";

/// @dev An issuer's own rule, which answers with whatever bytes it was given.
contract FixedRule {
    string public name;
    bytes private answer;

    constructor(string memory name_, bytes memory answer_) {
        (name, answer) = (name_, answer_);
    }

    fallback(bytes calldata) external returns (bytes memory) {
        return answer;
    }
}

contract DoorRulesTest is EngineTest {
    function test_defaultAllowDecidesWhenNoRuleSpeaks() public {
        engine.checkDeposit(HOLDER, 0, 1);
        engine.setDefaultAllow(false);
        vm.expectRevert(abi.encodeWithSelector(DoorRules.NoRuleAllows.selector, HOLDER));
        engine.checkDeposit(HOLDER, 0, 1);
        vm.expectRevert(abi.encodeWithSelector(DoorRules.NoRuleAllows.selector, HOLDER));
        engine.checkWithdrawal(HOLDER, 0, 1);
    }

    function testFuzz_anAllowlistAdmitsOnlyItsAccounts(bool defaultAllow) public {
        engine.setDefaultAllow(defaultAllow);
        AccountListRule rule = _addList("AllowlistRule.sol:AllowlistRule", HOLDER);
        engine.checkDeposit(HOLDER, 0, 1);
        _expectRefusal(rule, "allowlist", STRANGER);
        engine.checkDeposit(STRANGER, 0, 1);
    }

    function test_aDenylistOverridesAnAllowlist() public {
        _addList("AllowlistRule.sol:AllowlistRule", HOLDER);
        AccountListRule rule = _addList("DenylistRule.sol:DenylistRule", HOLDER);
        _expectRefusal(rule, "denylist", HOLDER);
        engine.checkWithdrawal(HOLDER, 0, 1);
        rule.setListed(_only(HOLDER), false);
        engine.checkWithdrawal(HOLDER, 0, 1);
    }

    function test_aLimitHoldsOnItsOwnDoorOnly() public {
        AmountLimitRule rule =
            AmountLimitRule(deployCode("AmountLimitRule.sol:AmountLimitRule", abi.encode(engine, 100)));
        engine.addRule(rule, false, true);
        engine.checkDeposit(HOLDER, 0, 101);
        engine.checkWithdrawal(HOLDER, 0, 100);
        _expectRefusal(rule, "amount limit", HOLDER);
        engine.checkWithdrawal(HOLDER, 0, 101);
        rule.setLimit(101);
        engine.checkWithdrawal(HOLDER, 0, 101);
    }

    function test_theOracleIsReadAtBothDoors() public {
        TestSanctionsOracle oracle = new TestSanctionsOracle();
        IRule rule = new SanctionsRule(oracle);
        engine.addRule(rule, true, true);
        engine.checkDeposit(HOLDER, 0, 1);
        oracle.setSanctioned(HOLDER, true);
        _expectRefusal(rule, "sanctions", HOLDER);
        engine.checkDeposit(HOLDER, 0, 1);
        _expectRefusal(rule, "sanctions", HOLDER);
        engine.checkWithdrawal(HOLDER, 0, 1);

        engine.checkDeposit(STRANGER, 0, 1);
        vm.etch(address(oracle), hex"fe");
        _expectRefusal(rule, "sanctions", STRANGER);
        engine.checkDeposit{gas: 5_000_000}(STRANGER, 0, 1);
    }

    function test_refusesAnOracleThatDoesNotAnswer() public {
        vm.expectRevert(abi.encodeWithSelector(SanctionsRule.InvalidOracle.selector, STRANGER));
        new SanctionsRule(ISanctionsOracle(STRANGER));
    }

    function test_aRuleThatAnswersNonsenseRefusesByName() public {
        bytes[3] memory answers = [bytes(""), abi.encode(3), abi.encode(1, 1)];
        for (uint256 i; i < answers.length; ++i) {
            IRule rule = _fixed("own", answers[i]);
            engine.addRule(rule, true, true);
            _expectRefusal(rule, "own", HOLDER);
            engine.checkDeposit(HOLDER, 0, 1);
            engine.removeRule(rule);
        }
        engine.checkDeposit(HOLDER, 0, 1);
    }

    function testFuzz_explainAgreesWithTheChecks(uint8[4] memory verdicts, bool defaultAllow) public {
        engine.setDefaultAllow(defaultAllow);
        address firstToRefuse;
        bool someAllow;
        for (uint256 i; i < verdicts.length; ++i) {
            Verdict verdict = Verdict(verdicts[i] % 3);
            IRule rule = _fixed("own", abi.encode(verdict));
            engine.addRule(rule, true, true);
            if (verdict == Verdict.Refuse && firstToRefuse == address(0)) firstToRefuse = address(rule);
            someAllow = someAllow || verdict == Verdict.Allow;
        }
        (bool allowed, address named,) = engine.explain(Door.Deposit, HOLDER, 0, 1);
        (bool passed,) = address(engine).staticcall(abi.encodeCall(engine.checkDeposit, (HOLDER, 0, 1)));
        assertEq(allowed, firstToRefuse == address(0) && (someAllow || defaultAllow));
        assertEq(named, firstToRefuse);
        assertEq(passed, allowed);
    }

    function test_removingARuleKeepsTheOthers() public {
        IRule[3] memory rules = [_fixed("a", abi.encode(0)), _fixed("b", abi.encode(0)), _fixed("c", abi.encode(2))];
        for (uint256 i; i < rules.length; ++i) {
            engine.addRule(rules[i], true, true);
        }
        engine.removeRule(rules[0]);
        assertEq(engine.rules().length, 2);
        _expectRefusal(rules[2], "c", HOLDER);
        engine.checkDeposit(HOLDER, 0, 1);
        vm.expectRevert(abi.encodeWithSelector(DoorRules.UnknownRule.selector, rules[0]));
        engine.removeRule(rules[0]);
    }

    function test_refusesARuleThatIsNotOneOrOneTooMany() public {
        IRule rule = _fixed("own", abi.encode(0));
        _expectInvalid(rule, false);
        _expectInvalid(IRule(STRANGER), true);
        _expectInvalid(_fixed("", ""), true);
        _expectInvalid(_fixed(string(new bytes(65)), ""), true);
        engine.addRule(rule, true, false);
        vm.expectRevert(abi.encodeWithSelector(DoorRules.DuplicateRule.selector, rule));
        engine.addRule(rule, false, true);

        for (uint256 i = 1; i < 16; ++i) {
            engine.addRule(_fixed("own", abi.encode(0)), true, true);
        }
        rule = _fixed("own", abi.encode(0));
        vm.expectRevert(abi.encodeWithSelector(DoorRules.TooManyRules.selector, 16));
        engine.addRule(rule, true, true);
    }

    function test_onlyTheEnginesOwnerChangesRules() public {
        AccountListRule rule = _addList("DenylistRule.sol:DenylistRule", HOLDER);
        _expectOnlyOwner();
        engine.setDefaultAllow(false);
        _expectOnlyOwner();
        engine.addRule(rule, true, true);
        _expectOnlyOwner();
        engine.removeRule(rule);

        engine.transferOwnership(STRANGER);
        vm.startPrank(STRANGER);
        vm.expectRevert(abi.encodeWithSelector(IssuerRule.NotIssuer.selector, STRANGER));
        rule.setListed(_only(HOLDER), false);
        engine.acceptOwnership();
        rule.setListed(_only(HOLDER), false);
        assertFalse(rule.isListed(HOLDER));
    }

    function _addList(string memory artifact, address account) private returns (AccountListRule rule) {
        rule = AccountListRule(deployCode(artifact, abi.encode(engine)));
        rule.setListed(_only(account), true);
        engine.addRule(rule, true, true);
    }

    function _fixed(string memory name, bytes memory answer) private returns (IRule) {
        return IRule(address(new FixedRule(name, answer)));
    }

    function _expectRefusal(IRule rule, string memory name, address account) private {
        vm.expectRevert(abi.encodeWithSelector(DoorRules.RuleRefused.selector, rule, name, account));
    }

    function _expectInvalid(IRule rule, bool onDeposit) private {
        vm.expectRevert(abi.encodeWithSelector(DoorRules.InvalidRule.selector, rule));
        engine.addRule(rule, onDeposit, false);
    }

    function _only(address account) private pure returns (address[] memory accounts) {
        accounts = new address[](1);
        accounts[0] = account;
    }
}
