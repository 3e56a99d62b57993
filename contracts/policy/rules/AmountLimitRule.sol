// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Door, Verdict} from "../IRule.sol";
import {IssuerRule} from "./IssuerRule.sol";

/// @notice Refuses a single deposit or payout above `limit`. It keeps no totals.
contract AmountLimitRule is IssuerRule {
    uint256 public limit;

    event LimitSet(uint256 limit);

    constructor(Ownable engine, uint256 firstLimit) IssuerRule(engine) {
        limit = firstLimit;
        emit LimitSet(firstLimit);
    }

    function setLimit(uint256 newLimit) external {
        _requireIssuer();
        limit = newLimit;
        emit LimitSet(newLimit);
    }

    function name() external pure returns (string memory) {
        return "amount limit";
    }

    function judge(Door, address, uint256, uint256 amount) external view returns (Verdict) {
        return amount > limit ? Verdict.Refuse : Verdict.Abstain;
    }
}
