// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {ISanctionsOracle} from "../policy/rules/SanctionsRule.sol";

/// @notice A stand-in for a sanctions oracle. Anyone can change it.
contract TestSanctionsOracle is ISanctionsOracle {
    mapping(address account => bool) public isSanctioned;

    function setSanctioned(address account, bool sanctioned) external {
        isSanctioned[account] = sanctioned;
    }
}
