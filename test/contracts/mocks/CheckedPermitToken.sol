// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {TestToken} from "../../../contracts/testing/TestToken.sol";

/// @notice As USDC does, it takes no plain signature from an owner that has code.
contract CheckedPermitToken is TestToken("Checked", "CHK", 6) {
    function permit(address owner, address spender, uint256 value, uint256 deadline, uint8 v, bytes32 r, bytes32 s)
        public
        override
    {
        require(owner.code.length == 0, "EIP2612: invalid signature");
        super.permit(owner, spender, value, deadline, v, r, s);
    }
}
