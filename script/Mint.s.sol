// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {TestToken} from "../contracts/testing/TestToken.sol";
import {DeploymentFile} from "./base/DeploymentFile.sol";

/// @notice Mints `SOTTO_AMOUNT` base units of `SOTTO_TOKEN` to the sender, or to `SOTTO_MINT_TO`.
contract Mint is DeploymentFile {
    function run() external {
        _begin();
        TestToken(_find(tokens, _text("TOKEN"))).mint(_address("MINT_TO", sender), _number("AMOUNT"));
        _finish();
    }
}
