// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Role} from "../interfaces/IGovernance.sol";
import {RoleRegistry} from "./RoleRegistry.sol";
import {Settings} from "./Settings.sol";

/// @notice The council's pause. It ends by itself, and holders then have twice its longest length to leave.
abstract contract BoundedPause is RoleRegistry, Settings {
    uint256 private constant MAX_PAUSE = 7 days;
    uint256 private constant COOL_DOWN = 14 days;

    /// @dev Includes the part of the current pause that is still to come.
    uint256 private _pausedSeconds;

    function pause(uint32 duration) external {
        _requireRole(Role.Council);
        require(duration != 0 && duration <= MAX_PAUSE, InvalidPause(duration, MAX_PAUSE));
        uint256 readyAt = pausedUntil + COOL_DOWN;
        require(pausedUntil == 0 || block.timestamp >= readyAt, CoolingDown(readyAt));
        _endPauseIn(duration);
    }

    function unpause() external {
        _requireRole(Role.Council);
        require(_secondsLeft() != 0, NotPaused());
        _endPauseIn(0);
    }

    function unpausedTime() public view returns (uint40) {
        return _toSeconds(block.timestamp + _secondsLeft() - _pausedSeconds);
    }

    function _requireUnpaused() internal view {
        uint40 until = pausedUntil;
        require(block.timestamp >= until, Paused(until));
    }

    function _endPauseIn(uint256 duration) private {
        _pausedSeconds = _pausedSeconds + duration - _secondsLeft();
        pausedUntil = _toSeconds(block.timestamp + duration);
        emit PauseChanged(pausedUntil);
    }

    function _secondsLeft() private view returns (uint256) {
        return Math.saturatingSub(pausedUntil, block.timestamp);
    }

    function _toSeconds(uint256 time) internal pure returns (uint40) {
        // 40 bits of seconds last until the year 36,000.
        // forge-lint: disable-next-line(unsafe-typecast)
        return uint40(time);
    }
}
