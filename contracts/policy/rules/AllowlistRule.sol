// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Door, Verdict} from "../IRule.sol";
import {AccountListRule} from "./AccountListRule.sol";
import {IssuerRule} from "./IssuerRule.sol";

/// @notice Allows the listed accounts, and refuses all others whatever `defaultAllow` is.
contract AllowlistRule is AccountListRule {
    constructor(Ownable engine) IssuerRule(engine) {}

    function name() external pure returns (string memory) {
        return "allowlist";
    }

    function judge(Door, address account, uint256, uint256) external view returns (Verdict) {
        return isListed[account] ? Verdict.Allow : Verdict.Refuse;
    }
}
