// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Misbehaving} from "./Misbehaving.sol";

contract MockRecipient is Misbehaving {
    receive() external payable {
        _misbehave();
    }

    function onERC721Received(address, address, uint256, bytes calldata) external returns (bytes4) {
        _misbehave();
        return msg.sig;
    }

    function onERC1155Received(address, address, uint256, uint256, bytes calldata) external returns (bytes4) {
        _misbehave();
        return msg.sig;
    }
}
