// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {DeploymentFile} from "./base/DeploymentFile.sol";

/// @notice The contracts that come with every vault. Each is one line: its name and its constructor's arguments.
abstract contract Periphery is DeploymentFile {
    function _deployPeriphery() internal {
        _add("AddressRegistry", "");
        _add("DocumentRegistry", "");
        _add("DepositGateway", abi.encode(vault));
        _add("Escrow", abi.encode(vault));
        _add("RecipeAdapter", abi.encode(vault));
        _add("DisclosureChecker", abi.encode(vault, _deployVerifier("DiscloseVerifier", "disclose")));
    }

    /// @dev Deploys a circuit's verifier from the chosen set of keys, for a contract that checks proofs of its own.
    function _deployVerifier(string memory name, string memory circuit) internal virtual returns (address);

    function _add(string memory name, bytes memory arguments) private {
        _record(contracts, name, _create(name, arguments));
    }
}
