// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {ERC20, ERC4626, IERC20} from "@openzeppelin/contracts/token/ERC20/extensions/ERC4626.sol";

/// @notice OpenZeppelin's ERC-4626, unchanged.
contract Shares is ERC4626 {
    constructor(IERC20 asset_) ERC4626(asset_) ERC20("Shares", "SHR") {}
}
