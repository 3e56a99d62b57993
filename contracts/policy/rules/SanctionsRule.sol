// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Door, IRule, Verdict} from "../IRule.sol";

interface ISanctionsOracle {
    function isSanctioned(address account) external view returns (bool);
}

/// @notice Refuses the accounts that an oracle names. While the oracle fails, it refuses everyone.
contract SanctionsRule is IRule {
    ISanctionsOracle public immutable ORACLE;

    error InvalidOracle(address oracle);

    constructor(ISanctionsOracle oracle) {
        // Asks once, so that a wrong address fails here instead of at every holder's withdrawal.
        (bool answered, bytes memory answer) =
            address(oracle).staticcall(abi.encodeCall(oracle.isSanctioned, (address(this))));
        require(answered && answer.length == 32, InvalidOracle(address(oracle)));
        ORACLE = oracle;
    }

    function name() external pure returns (string memory) {
        return "sanctions";
    }

    function judge(Door, address account, uint256, uint256) external view returns (Verdict) {
        return ORACLE.isSanctioned(account) ? Verdict.Refuse : Verdict.Abstain;
    }
}
