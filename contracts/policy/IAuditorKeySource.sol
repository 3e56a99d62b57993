// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

/// @notice A contract whose key a PolicyEngine follows, such as a committee that holds the secret in shares.
interface IAuditorKeySource {
    function auditorKey() external view returns (uint256 x, uint256 y);
}
