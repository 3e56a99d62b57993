// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {VaultSteps} from "./base/VaultSteps.sol";

/// @notice Deploys the verifiers, the hashers, the vault and its periphery.
contract DeployVault is VaultSteps {
    function run() external {
        _begin();
        _deployVault();
        _finish();
    }
}
