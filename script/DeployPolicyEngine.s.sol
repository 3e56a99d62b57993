// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {PolicySteps} from "./base/PolicySteps.sol";

/// @notice Deploys an engine for `SOTTO_TOKEN`. With `SOTTO_AUDITOR_KEY`, it is a regulated one.
contract DeployPolicyEngine is PolicySteps {
    function run() external {
        _begin();
        _deployEngine(_text("TOKEN"), _has("AUDITOR_KEY"));
        _finish();
    }
}
