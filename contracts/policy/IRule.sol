// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

/// @notice The two ways between a public account and the pool.
enum Door {
    Deposit,
    Withdrawal
}

enum Verdict {
    Abstain,
    Allow,
    Refuse
}

/// @notice One rule of a PolicyEngine. An issuer can write its own.
interface IRule {
    /// @notice What a refusal calls this rule: 1 to 64 bytes, read once, when the rule is added.
    function name() external view returns (string memory);

    /// @notice A rule that reverts, or answers anything but a verdict, refuses.
    /// @param account The depositor, or the recipient of the withdrawal.
    function judge(Door door, address account, uint256 id, uint256 amount) external view returns (Verdict);
}
