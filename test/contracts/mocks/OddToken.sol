// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Misbehaving} from "./Misbehaving.sol";

/// @notice A plain ERC-20 until a switch gives it one of the oddities of real tokens. It has no name, symbol or
/// decimals, and an allowance must go through zero.
contract OddToken is Misbehaving {
    enum Answer {
        True,
        False,
        Nothing
    }

    error Blocked(address account);
    error AllowanceNotZero();

    mapping(address owner => mapping(address spender => uint256)) public allowance;
    mapping(address owner => uint256) private _shares;
    uint256 private _sharePrice = 1;
    uint256 private _feeBps;
    Answer private _answer;
    address private _blocked;

    function mint(address to, uint256 amount) external {
        _shares[to] += amount / _sharePrice;
    }

    function setSharePrice(uint256 price) external {
        _sharePrice = price;
    }

    function setFee(uint256 bps) external {
        _feeBps = bps;
    }

    function setAnswer(Answer answer) external {
        _answer = answer;
    }

    function setBlocked(address account) external {
        _blocked = account;
    }

    function approve(address spender, uint256 amount) external returns (bool) {
        require(amount == 0 || allowance[msg.sender][spender] == 0, AllowanceNotZero());
        allowance[msg.sender][spender] = amount;
        return true;
    }

    function transfer(address to, uint256 amount) external returns (bool) {
        return _move(msg.sender, to, amount);
    }

    function transferFrom(address from, address to, uint256 amount) external returns (bool) {
        allowance[from][msg.sender] -= amount;
        return _move(from, to, amount);
    }

    function balanceOf(address owner) external view returns (uint256) {
        return _shares[owner] * _sharePrice;
    }

    function _move(address from, address to, uint256 amount) private returns (bool) {
        require(to != _blocked, Blocked(to));
        if (_answer == Answer.False) return false;
        uint256 shares = amount / _sharePrice;
        _shares[from] -= shares;
        _shares[to] += shares - shares * _feeBps / 10_000;
        _misbehave();
        if (_answer == Answer.True) return true;
        // A function that declares a result cannot otherwise return none.
        assembly {
            return(0, 0)
        }
    }
}
