// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IGovernance} from "../interfaces/IGovernance.sol";

/// @notice What governance sets and most calls read. It shares one slot, so a call pays for one read.
abstract contract Settings is IGovernance {
    uint40 public pausedUntil;
    uint16 internal _depositBps;
    uint16 internal _withdrawalBps;
    bool internal _firstCircuitActive;
}
