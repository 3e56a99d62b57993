// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Circuit, Role} from "../interfaces/IGovernance.sol";
import {IVerifier} from "../interfaces/IVerifier.sol";
import {Limits} from "../libraries/Limits.sol";
import {BoundedPause} from "./BoundedPause.sol";

/// @notice The verifiers. A false one counterfeits, so every change waits while holders can leave.
abstract contract CircuitRegistry is BoundedPause {
    uint256 private constant TIMELOCK = 14 days;

    /// @dev The first circuit's verifier and shape. Most operations use it, and code is cheaper to read than storage.
    uint256 private immutable FIRST_CIRCUIT;

    /// @dev A proposal adds an inactive circuit, or retires an active one.
    mapping(uint16 id => uint40) public proposalDueAt;
    mapping(uint256 id => Circuit) private _circuits;
    mapping(bool regulated => uint256) private _activeInFamily;
    uint256 private _circuitCount;

    constructor(address[6] memory verifiers) {
        for (uint256 i; i < verifiers.length; ++i) {
            _toggle(_register(verifiers[i]));
        }
        Circuit storage first = _circuits[1];
        FIRST_CIRCUIT = uint256(bytes32(abi.encodePacked(first.inputs, first.outputs, first.auditLength)))
            | uint160(first.verifier);
    }

    function proposeCircuit(address verifier) external returns (uint16 id) {
        _requireRole(Role.Maintainer);
        id = _register(verifier);
        _propose(id);
    }

    function proposeRetirement(uint16 id) external {
        _requireRole(Role.Maintainer);
        require(_circuits[id].active, InactiveCircuit(id));
        _propose(id);
    }

    function cancelProposal(uint16 id) external {
        _close(id);
        emit ProposalCancelled(id);
    }

    function enactProposal(uint16 id) external {
        uint256 dueAt = _close(id);
        uint256 time = unpausedTime();
        if (time < dueAt) revert ProposalNotDue(id, dueAt - time);
        _toggle(id);
    }

    function circuits() external view returns (Circuit[] memory list) {
        list = new Circuit[](_circuitCount);
        for (uint256 i; i < list.length; ++i) {
            list[i] = _circuit(i + 1);
        }
    }

    function _circuit(uint256 id) internal view returns (Circuit memory circuit) {
        if (id != 1) return _circuits[id];
        bytes32 word = bytes32(FIRST_CIRCUIT);
        circuit.id = 1;
        // The verifier is the low 160 bits.
        // forge-lint: disable-next-line(unsafe-typecast)
        circuit.verifier = address(uint160(uint256(word)));
        circuit.inputs = uint8(word[0]);
        circuit.outputs = uint8(word[1]);
        circuit.auditLength = uint8(word[2]);
        circuit.active = _firstCircuitActive;
    }

    function _register(address verifier) private returns (uint16 id) {
        require(++_circuitCount <= Limits.CIRCUITS, TooManyCircuits(Limits.CIRCUITS));
        // forge-lint: disable-next-line(unsafe-typecast)
        id = uint16(_circuitCount);
        require(verifier.code.length != 0, InvalidVerifier(verifier));
        (uint8 inputs, uint8 outputs, uint8 auditLength) = IVerifier(verifier).shape();
        require(inputs != 0 && outputs <= Limits.SLOTS, InvalidVerifier(verifier));
        Circuit storage circuit = _circuits[id];
        circuit.id = id;
        circuit.verifier = verifier;
        circuit.inputs = inputs;
        circuit.outputs = outputs;
        circuit.auditLength = auditLength;
    }

    function _propose(uint16 id) private {
        uint40 dueAt = _toSeconds(unpausedTime() + TIMELOCK);
        proposalDueAt[id] = dueAt;
        emit CircuitProposed(id, _circuits[id].verifier, !_circuits[id].active, dueAt);
    }

    function _close(uint16 id) private returns (uint40 dueAt) {
        _requireRole(Role.Maintainer);
        dueAt = proposalDueAt[id];
        require(dueAt != 0, NoProposal(id));
        delete proposalDueAt[id];
    }

    function _toggle(uint16 id) private {
        Circuit storage circuit = _circuits[id];
        bool active = !circuit.active;
        bool regulated = circuit.auditLength != 0;
        uint256 count = _activeInFamily[regulated];
        require(active || count > 1, LastCircuitOfFamily(id));
        _activeInFamily[regulated] = active ? count + 1 : count - 1;
        circuit.active = active;
        if (id == 1) _firstCircuitActive = active;
        emit CircuitChanged(id, circuit.verifier, active);
    }
}
