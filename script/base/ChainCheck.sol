// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Vm} from "forge-std/Vm.sol";
import {Settings} from "./Settings.sol";

/// @notice Asks the node itself what its chain can do. forge simulates on an EVM of its own, which can do everything.
abstract contract ChainCheck is Settings {
    /// @dev Runs PUSH0, TSTORE, TLOAD and MCOPY, and returns 1.
    bytes private constant CANCUN_PROBE = hex"60015f5d5f5c602052602060205f5e60205ff3";
    /// @dev Leaves a contract of 24,576 bytes.
    bytes private constant SIZE_PROBE = hex"6160006000f3";
    /// @dev The gas limit that forge gives the vault's deployment.
    uint256 private constant VAULT_GAS = 7_500_000;

    error ChainUnsuitable(uint256 chainId, string lacks);

    function _checkChain() internal {
        // With no --rpc-url there is no node, and nothing can be sent.
        try Vm(address(vm)).activeFork() {}
        catch {
            return;
        }
        _need(_answers("null", CANCUN_PROBE, abi.encode(1)), "the Cancun opcodes");
        _need(_answers(_precompile(6), abi.encode(1, 2, 0, 0), abi.encode(1, 2)), "the BN254 addition precompile");
        _need(_answers(_precompile(7), abi.encode(1, 2, 1), abi.encode(1, 2)), "the BN254 multiplication precompile");
        _need(_answers(_precompile(8), new bytes(4 * 192), abi.encode(1)), "the BN254 pairing precompile");
        _need(block.gaslimit >= VAULT_GAS, "blocks of 7,500,000 gas");
        _need(_answers("null", SIZE_PROBE, new bytes(24_576)), "contracts of 24,576 bytes");
    }

    function _need(bool isThere, string memory what) private view {
        require(isThere, ChainUnsuitable(block.chainid, what));
    }

    function _precompile(uint160 number) private pure returns (string memory) {
        return string.concat('"', vm.toString(address(number)), '"');
    }

    /// @param to In JSON. With `null`, `data` runs as a constructor.
    function _answers(string memory to, bytes memory data, bytes memory expected) private returns (bool) {
        string memory call = string.concat('[{"to":', to, ',"data":"', vm.toString(data), '"},"latest"]');
        // A typed call would not do: forge encodes an answer of 32 bytes as a word, and any other as `bytes`.
        (bool ok, bytes memory answer) =
            address(vm).call(abi.encodeWithSignature("rpc(string,string)", "eth_call", call));
        return ok && (keccak256(answer) == keccak256(abi.encode(expected)) || keccak256(answer) == keccak256(expected));
    }
}
