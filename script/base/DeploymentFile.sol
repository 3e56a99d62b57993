// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {VmSafe} from "forge-std/Vm.sol";
import {IVault} from "../../contracts/interfaces/IVault.sol";
import {Settings} from "./Settings.sol";

/// @notice The file that the steps hand to each other, and that the SDK and the command read.
abstract contract DeploymentFile is Settings {
    struct Section {
        string[] names;
        mapping(string name => address) byName;
    }

    uint256 private constant VERSION = 1;

    IVault internal vault;
    Section internal tokens;
    Section internal engines;
    Section internal contracts;

    error WrongDeploymentFile(string path, string cause);
    error NotDeployed(string name);
    error AlreadyDeployed(string name, address target);

    /// @dev What is in the file but not on the chain is dropped: a local chain was restarted, or a run failed.
    function _begin() internal {
        _startSending();
        string memory path = _path();
        if (!vm.exists(path)) return;
        string memory json = vm.readFile(path);
        require(vm.parseJsonUint(json, ".version") == VERSION, WrongDeploymentFile(path, "of another version"));
        require(vm.parseJsonUint(json, ".chainId") == block.chainid, WrongDeploymentFile(path, "of another chain"));
        if (vm.keyExistsJson(json, ".vault")) vault = IVault(_ifDeployed(vm.parseJsonAddress(json, ".vault")));
        _read(tokens, json, ".tokens");
        _read(engines, json, ".engines");
        _read(contracts, json, ".contracts");
    }

    function _finish() internal {
        vm.stopBroadcast();
        if (vm.isContext(VmSafe.ForgeContext.ScriptDryRun)) return _say("Dry run. Add --broadcast to send it.");
        vm.serializeJson("file", "{}");
        vm.serializeUint("file", "version", VERSION);
        vm.serializeUint("file", "chainId", block.chainid);
        if (address(vault) != address(0)) {
            vm.serializeAddress("file", "vault", address(vault));
            vm.serializeUint("file", "deployBlock", vault.deployedAt());
        }
        vm.serializeString("file", "tokens", _write(tokens));
        vm.serializeString("file", "engines", _write(engines));
        if (!_has("DEPLOYMENT")) vm.createDir("deployments", true);
        vm.writeJson(vm.serializeString("file", "contracts", _write(contracts)), _path());
        _say(string.concat("Wrote ", _path()));
    }

    /// @dev Never replaces an entry: the file may be the only record of a contract that holds money.
    function _record(Section storage section, string memory name, address target) internal returns (address) {
        require(section.byName[name] == address(0), AlreadyDeployed(name, section.byName[name]));
        section.names.push(name);
        return section.byName[name] = target;
    }

    function _find(Section storage section, string memory name) internal view returns (address target) {
        target = section.byName[name];
        require(target != address(0), NotDeployed(name));
    }

    /// @dev `ETH` is the native coin.
    function _token(string memory symbol) internal view returns (address) {
        return keccak256(bytes(symbol)) == keccak256("ETH") ? address(0) : _find(tokens, symbol);
    }

    function _vault() internal view returns (IVault) {
        require(address(vault) != address(0), NotDeployed("Vault"));
        return vault;
    }

    function _path() private view returns (string memory) {
        return _text("DEPLOYMENT", string.concat("deployments/", vm.toString(block.chainid), ".json"));
    }

    function _ifDeployed(address target) private view returns (address) {
        return target.code.length > 0 ? target : address(0);
    }

    function _read(Section storage section, string memory json, string memory key) private {
        string[] memory names = vm.parseJsonKeys(json, key);
        for (uint256 i; i < names.length; ++i) {
            address target = _ifDeployed(vm.parseJsonAddress(json, string.concat(key, "['", names[i], "']")));
            if (target != address(0)) _record(section, names[i], target);
        }
    }

    function _write(Section storage section) private returns (string memory json) {
        json = vm.serializeJson("section", "{}");
        for (uint256 i; i < section.names.length; ++i) {
            json = vm.serializeAddress("section", section.names[i], section.byName[section.names[i]]);
        }
    }
}
