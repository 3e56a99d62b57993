// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

enum Fault {
    None,
    Revert,
    BurnGas,
    Bomb,
    Silence,
    Call
}

/// @notice The ways in which a token, an engine or a recipient can answer a call badly.
contract Misbehaving {
    error Refused();

    Fault public fault;
    /// @notice What the `Call` fault's call reverted with.
    bytes public callError;
    address private _target;
    bytes private _data;

    function setFault(Fault value) external {
        fault = value;
    }

    function setCall(address target, bytes calldata data) external {
        (fault, _target, _data) = (Fault.Call, target, data);
    }

    function _misbehave() internal {
        _misbehaveInView();
        if (fault != Fault.Call) return;
        (bool ok, bytes memory reason) = _target.call(_data);
        if (!ok) callError = reason;
    }

    function _misbehaveInView() internal view {
        Fault current = fault;
        require(current != Fault.Revert, Refused());
        // Solidity has no statement for any of these.
        assembly {
            switch current
            case 2 { invalid() }
            case 3 { revert(0, 160000) }
            case 4 { return(0, 0) }
        }
    }
}
