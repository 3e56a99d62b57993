// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {DeploymentFile} from "./base/DeploymentFile.sol";

/// @notice Records `SOTTO_TOKEN_ADDRESS` under the symbol `SOTTO_TOKEN`, or without one deploys a test token.
contract DeployToken is DeploymentFile {
    function run() external {
        _begin();
        string memory symbol = _text("TOKEN");
        uint8 decimals = SafeCast.toUint8(vm.parseUint(_text("DECIMALS", "18")));
        address token = _has("TOKEN_ADDRESS")
            ? _address("TOKEN_ADDRESS")
            : _create("TestToken", abi.encode(_text("NAME", symbol), symbol, decimals));
        require(token.code.length > 0, NotDeployed(symbol));
        _record(tokens, symbol, token);
        _finish();
    }
}
