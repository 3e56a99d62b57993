// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {IRule} from "../IRule.sol";

/// @notice A rule that whoever owns `engine` sets up, so that handing over the engine hands over its rules.
abstract contract IssuerRule is IRule {
    Ownable private immutable ENGINE;

    error NotIssuer(address caller);

    constructor(Ownable engine) {
        ENGINE = engine;
    }

    function issuer() public view returns (address) {
        return ENGINE.owner();
    }

    function _requireIssuer() internal view {
        require(msg.sender == issuer(), NotIssuer(msg.sender));
    }
}
