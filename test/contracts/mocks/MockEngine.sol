// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Misbehaving} from "./Misbehaving.sol";

contract MockEngine is Misbehaving {
    error Denied(address account, uint256 id, uint256 amount);
    error StaleRoot(uint256 listRoot);

    uint256 public constant LIST_ROOT = 77;

    address public token;
    address public denied;
    uint256[3] private _key = [11, 22, 3];

    constructor(address token_) {
        token = token_;
    }

    function deny(address account) external {
        denied = account;
    }

    function setKey(uint256 x, uint256 y, uint256 epoch) external {
        _key = [x, y, epoch];
    }

    function key() external view returns (uint256[3] memory) {
        return _key;
    }

    function checkDeposit(address from, uint256 id, uint256 amount) external view {
        require(from != denied, Denied(from, id, amount));
    }

    function checkWithdrawal(address to, uint256 id, uint256 amount) external view {
        require(to != denied, Denied(to, id, amount));
    }

    function admit(uint256 listRoot) external view returns (uint256[3] memory) {
        _misbehaveInView();
        require(listRoot == LIST_ROOT, StaleRoot(listRoot));
        return _key;
    }
}
