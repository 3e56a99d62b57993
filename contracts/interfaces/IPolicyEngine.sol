// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

/// @notice What the vault asks of a token's policy. An engine can stop its own assets, and no other.
interface IPolicyEngine {
    /// @notice The token that this engine rules on; zero for the native coin.
    function token() external view returns (address);

    /// @notice Reverts, naming the rule, unless `from` may deposit `amount` of `id`.
    function checkDeposit(address from, uint256 id, uint256 amount) external view;

    /// @notice Reverts, naming the rule, unless `to` may receive `amount` of `id`.
    function checkWithdrawal(address to, uint256 id, uint256 amount) external view;

    /// @notice Reverts unless a joinsplit may prove against `listRoot`. The vault gives it 200,000 gas.
    /// @return auditorX The key that the joinsplit's audit words must be encrypted to.
    /// @return auditorY Its other coordinate.
    /// @return epoch That key's number.
    function admit(uint256 listRoot) external view returns (uint256 auditorX, uint256 auditorY, uint32 epoch);
}
