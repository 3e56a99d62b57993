// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SmartAccount} from "./SmartAccount.sol";

contract SmartAccountFactory {
    function create(address signer, IERC20 token, address spender) external returns (address) {
        return address(new SmartAccount{salt: 0}(signer, token, spender));
    }
}
