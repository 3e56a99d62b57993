// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IVault, Operation} from "../../../contracts/interfaces/IVault.sol";
import {Misbehaving} from "./Misbehaving.sol";

/// @notice The least that an adapter is.
contract Forwarder is Misbehaving {
    function forward(IVault vault, Operation calldata operation) external {
        _misbehave();
        vault.execute(operation);
    }
}
