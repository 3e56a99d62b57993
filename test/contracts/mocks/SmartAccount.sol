// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";

/// @notice An ERC-1271 account that approves one spender as it is deployed.
contract SmartAccount {
    address private immutable SIGNER;

    constructor(address signer, IERC20 token, address spender) {
        SIGNER = signer;
        token.approve(spender, type(uint256).max);
    }

    function isValidSignature(bytes32 digest, bytes calldata signature) external view returns (bytes4) {
        return ECDSA.recover(digest, signature) == SIGNER ? msg.sig : bytes4(0);
    }
}
