// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IVault} from "../interfaces/IVault.sol";

/// @notice The longest input of each kind that the vault takes.
library Limits {
    uint256 internal constant OPERATIONS = 64;
    uint256 internal constant JOINSPLITS = 64;
    uint256 internal constant PAYOUTS = 64;
    uint256 internal constant DEPOSIT_NOTES = 128;
    /// @dev Bytes for each note. With `SLOTS`, it keeps a joinsplit's length within the record's 16 bits.
    uint256 internal constant CIPHERTEXT = 2048;
    /// @dev Output slots of a circuit.
    uint256 internal constant SLOTS = 31;
    uint256 internal constant CIRCUITS = 256;

    function checkCount(uint256 count, uint256 minimum, uint256 maximum) internal pure {
        require(count >= minimum && count <= maximum, IVault.CountOutOfRange(count, maximum));
    }

    function checkCiphertexts(uint256 length, uint256 notes) internal pure {
        uint256 maximum = CIPHERTEXT * notes;
        require(length <= maximum, IVault.CiphertextTooLong(length, maximum));
    }

    /// @dev A value of 2^128 or more would spill into the commitment's `assetId`, and mint another asset.
    function checkAmount(uint256 amount) internal pure {
        require(amount != 0 && amount <= type(uint128).max, IVault.InvalidAmount(amount));
    }
}
