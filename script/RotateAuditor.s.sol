// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {PolicySteps} from "./base/PolicySteps.sol";

/// @notice As the issuer, opens a new epoch of `SOTTO_TOKEN` under `SOTTO_AUDITOR_KEY`.
contract RotateAuditor is PolicySteps {
    function run() external {
        _begin();
        require(_has("AUDITOR_KEY"), MissingSetting("SOTTO_AUDITOR_KEY"));
        uint256[2] memory key = _auditorKey();
        _engine(_text("TOKEN")).setAuditorKey(key[0], key[1]);
        _finish();
    }
}
