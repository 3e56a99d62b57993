// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IssuerRule} from "./IssuerRule.sol";

/// @notice A set of public accounts that the issuer keeps.
abstract contract AccountListRule is IssuerRule {
    mapping(address account => bool) public isListed;

    event AccountListed(address indexed account, bool listed);

    function setListed(address[] calldata accounts, bool listed) external {
        _requireIssuer();
        for (uint256 i; i < accounts.length; ++i) {
            isListed[accounts[i]] = listed;
            emit AccountListed(accounts[i], listed);
        }
    }
}
