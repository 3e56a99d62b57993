// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IGovernance, Role, Roles} from "../../contracts/interfaces/IGovernance.sol";
import {IVault} from "../../contracts/interfaces/IVault.sol";
import {IVerifier} from "../../contracts/interfaces/IVerifier.sol";
import {PoseidonCode} from "../../contracts/libraries/PoseidonCode.generated.sol";
import {Periphery} from "../Periphery.sol";
import {ChainCheck} from "./ChainCheck.sol";

/// @notice Deploys the vault, all that it depends on, and its periphery.
abstract contract VaultSteps is Periphery, ChainCheck {
    uint256 private constant KEY_WORDS = 22;
    uint256 private constant MAX_DELAY = 365 days;

    error DevelopmentKeysOffLocalChain(uint256 chainId, string reason);
    error MalformedManifest(string circuit);
    error InvalidTimelock(uint256 delay, uint256 maximum);

    function _deployVault() internal {
        require(address(vault) == address(0), AlreadyDeployed("Vault", address(vault)));
        _checkChain();
        address[6] memory verifiers = _verifiers();
        Roles memory roles = Roles({
            admin: _role("ADMIN"),
            maintainer: _role("MAINTAINER"),
            council: _role("COUNCIL"),
            treasury: _role("TREASURY")
        });
        address poseidon2 = _record(contracts, "Poseidon2", PoseidonCode.deploy2());
        address poseidon4 = _record(contracts, "Poseidon4", PoseidonCode.deploy4());
        if (_has("TIMELOCK")) roles.admin = _deployTimelock(roles.admin, _number("TIMELOCK"));
        vault = IVault(_create("contracts/Vault.sol:Vault", abi.encode(verifiers, poseidon2, poseidon4, roles)));
        _deployPeriphery();
    }

    /// @dev `admin` alone schedules, cancels and runs its calls, and a change to the timelock waits like any other.
    function _deployTimelock(address admin, uint256 delay) private returns (address) {
        require(admin != address(0), IGovernance.VacantRole(Role.Admin));
        require(delay != 0 && delay <= MAX_DELAY, InvalidTimelock(delay, MAX_DELAY));
        address[] memory admins = new address[](1);
        admins[0] = admin;
        bytes memory arguments = abi.encode(delay, admins, admins, address(0));
        return _record(contracts, "TimelockController", _create("TimelockController", arguments));
    }

    /// @dev In order of circuit id.
    function _verifiers() private returns (address[6] memory) {
        return [
            _deployVerifier("OpenTransferVerifier", "open-transfer"),
            _deployVerifier("OpenMergeVerifier", "open-merge"),
            _deployVerifier("OpenSplitVerifier", "open-split"),
            _deployVerifier("RegulatedTransferVerifier", "regulated-transfer"),
            _deployVerifier("RegulatedMergeVerifier", "regulated-merge"),
            _deployVerifier("RegulatedSplitVerifier", "regulated-split")
        ];
    }

    /// @dev forge simulates the whole script first, so a refusal here sends nothing.
    function _deployVerifier(string memory name, string memory circuit) internal override returns (address verifier) {
        verifier = _has("KEYS") ? _create("Groth16Verifier", _readManifest(circuit)) : _create(name, "");
        require(
            _isLocal() || !IVerifier(verifier).isDevelopment(),
            DevelopmentKeysOffLocalChain(
                block.chainid,
                "Anyone can forge proofs under them. Set SOTTO_KEYS to a folder of fresh or ceremony keys"
            )
        );
        _record(contracts, name, verifier);
    }

    /// @return The arguments of `Groth16Verifier`'s constructor.
    function _readManifest(string memory circuit) private view returns (bytes memory) {
        string memory json = vm.readFile(string.concat(_text("KEYS"), "/", circuit, ".json"));
        uint256[] memory words = vm.parseJsonUintArray(json, ".keyWords");
        require(words.length == KEY_WORDS, MalformedManifest(circuit));
        bytes32 origin = keccak256(bytes(vm.parseJsonString(json, ".origin")));
        if (origin == keccak256("fresh") && !_isLocal()) {
            _say(string.concat("Warning: ", circuit, " has a fresh key, whose maker could forge. Test networks only."));
        }
        return abi.encodePacked(
            words,
            vm.parseJsonUint(json, ".inputs"),
            vm.parseJsonUint(json, ".outputs"),
            vm.parseJsonUint(json, ".auditLength"),
            abi.encode(origin != keccak256("fresh") && origin != keccak256("ceremony"))
        );
    }
}
