// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {PolicySteps} from "./base/PolicySteps.sol";

/// @notice As the vault's admin, binds `SOTTO_TOKEN` to its engine. With `SOTTO_REGULATED`, that is final.
contract RegisterToken is PolicySteps {
    function run() external {
        _begin();
        _register(_text("TOKEN"), _flag("REGULATED", false));
        _finish();
    }
}
