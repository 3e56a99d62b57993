// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";

/// @notice A worthless ERC-721. Anyone can mint it.
contract TestNft is ERC721("Test Art", "ART") {
    function mint(address to, uint256 id) external {
        _mint(to, id);
    }
}
