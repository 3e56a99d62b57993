// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {DepositNote, Standard, Token} from "../../contracts/interfaces/IVault.sol";
import {DeploymentFile} from "./DeploymentFile.sol";

/// @notice Moves an ERC-20 or the native coin from the sender into a note.
abstract contract DepositSteps is DeploymentFile {
    function _approve(string memory symbol, uint256 amount) internal {
        IERC20 token = IERC20(_find(tokens, symbol));
        // Some tokens refuse to change an allowance that is not zero, and forge would send the failed attempt too.
        if (token.allowance(sender, address(_vault())) > 0) SafeERC20.forceApprove(token, address(vault), 0);
        SafeERC20.forceApprove(token, address(vault), amount);
    }

    /// @dev Encrypting a note takes X25519, which a script lacks, so this runs the SDK and needs forge's `--ffi`.
    /// It does not read a regulated token's list: a note at an unlisted address waits until that is allowed.
    function _deposit(string memory symbol, uint256 amount, string memory to) internal {
        Token memory token = Token({standard: Standard.ERC20, token: _token(symbol), id: 0});
        if (token.token == address(0)) token.standard = Standard.Native;
        (address engine, uint32 policyId) = _vault().policyOf(token.token);

        string[] memory command = vm.split("node --import tsx script/depositNote.ts TO FAMILY", " ");
        command[4] = to;
        command[5] = policyId == 0 ? "open" : "regulated";
        (uint256 key, uint256 blinding, bytes memory ciphertext) =
            abi.decode(vm.ffi(command), (uint256, uint256, bytes));
        if (policyId == 0) blinding = uint160(engine);

        DepositNote[] memory notes = new DepositNote[](1);
        notes[0] = DepositNote({key: key, blinding: blinding, amount: amount, ciphertext: ciphertext});
        vault.deposit{value: token.standard == Standard.Native ? amount : 0}(token, notes);
    }
}
