// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {DepositSteps} from "./base/DepositSteps.sol";

/// @notice Lets the vault take `SOTTO_AMOUNT` base units of `SOTTO_TOKEN` from the sender.
contract Approve is DepositSteps {
    function run() external {
        _begin();
        _approve(_text("TOKEN"), _number("AMOUNT"));
        _finish();
    }
}
