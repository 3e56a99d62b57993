// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {ERC165Checker} from "@openzeppelin/contracts/utils/introspection/ERC165Checker.sol";
import {IVault, Standard, Token} from "../interfaces/IVault.sol";

/// @notice Moves the four kinds of token in and out of the calling contract.
library Tokens {
    /// @dev ERC-20 and ERC-721 share the selectors of `transferFrom` and `balanceOf`, so one could pass for the
    /// other, and an amount be read as an id.
    function checkStandard(Token memory self) internal view {
        bool valid = self.standard == Standard.Native
            ? self.token == address(0)
            : self.token.code.length != 0 && self.token != address(this)
                && ERC165Checker.supportsERC165InterfaceUnchecked(self.token, type(IERC721).interfaceId)
                    == (self.standard == Standard.ERC721);
        require(valid && (self.id == 0 || hasIds(self.standard)), IVault.InvalidToken(self.token));
    }

    /// @notice Takes `amount` from the caller.
    /// @return received What arrived, and at most `amount`: a rebase during the transfer is not the caller's.
    function pull(Token memory self, uint256 amount) internal returns (uint256 received) {
        uint256 expected = self.standard == Standard.Native ? amount : 0;
        require(msg.value == expected, IVault.WrongValue(msg.value, expected));
        if (self.standard == Standard.Native) return amount;

        uint256 before = _held(self);
        if (self.standard == Standard.ERC1155) {
            IERC1155(self.token).safeTransferFrom(msg.sender, address(this), self.id, amount, "");
        } else {
            // An ERC-721's `transferFrom` is an ERC-20's that returns nothing, and takes an id.
            uint256 argument = self.standard == Standard.ERC20 ? amount : self.id;
            SafeERC20.safeTransferFrom(IERC20(self.token), msg.sender, address(this), argument);
        }
        uint256 held = _held(self);
        require(held > before, IVault.NothingReceived());
        received = held - before;
        if (received > amount) received = amount;
    }

    function push(Token memory self, address to, uint256 amount) internal {
        if (self.standard == Standard.ERC20) {
            SafeERC20.safeTransfer(IERC20(self.token), to, amount);
        } else if (self.standard == Standard.Native) {
            require(LowLevelCall.callNoReturn(to, amount, ""), IVault.NativeTransferFailed(to));
        } else if (self.standard == Standard.ERC721) {
            IERC721(self.token).safeTransferFrom(address(this), to, self.id);
        } else {
            IERC1155(self.token).safeTransferFrom(address(this), to, self.id, amount, "");
        }
    }

    function hasIds(Standard standard) internal pure returns (bool) {
        return standard >= Standard.ERC721;
    }

    function _held(Token memory self) private view returns (uint256) {
        (address token, uint256 vault) = (self.token, uint160(address(this)));
        if (self.standard == Standard.ERC20) return _read(token, IERC20.balanceOf.selector, vault, 0);
        if (self.standard == Standard.ERC1155) return _read(token, IERC1155.balanceOf.selector, vault, self.id);
        return _read(token, IERC721.ownerOf.selector, self.id, 0) == vault ? 1 : 0;
    }

    /// @dev One call site for three getters keeps the vault small. A getter of one argument ignores the second.
    function _read(address token, bytes4 selector, uint256 first, uint256 second) private view returns (uint256 word) {
        bool ok;
        // Encodes past the free pointer, and reads the answer into scratch space.
        assembly ("memory-safe") {
            let data := mload(0x40)
            mstore(data, selector)
            mstore(add(data, 4), first)
            mstore(add(data, 36), second)
            ok := staticcall(gas(), token, data, 68, 0, 32)
            ok := and(ok, gt(returndatasize(), 31))
            word := mload(0)
        }
        require(ok, IVault.InvalidToken(token));
    }
}
