// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {DepositSteps} from "./base/DepositSteps.sol";

/// @notice Deposits `SOTTO_AMOUNT` base units of `SOTTO_TOKEN` into a note of `SOTTO_DEPOSIT_TO`.
contract Deposit is DepositSteps {
    function run() external {
        _begin();
        _deposit(_text("TOKEN"), _number("AMOUNT"), _text("DEPOSIT_TO"));
        _finish();
    }
}
