// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Bls} from "../../../contracts/periphery/committee/Bls.sol";

/// @notice Signs with the multiplication precompiles. Secrets add as their signatures aggregate.
library BlsSigner {
    bytes private constant GENERATOR = hex"0000000000000000000000000000000017f1d3a73197d7942695638c4fa9ac0f"
        hex"c3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb"
        hex"0000000000000000000000000000000008b3f481e3aaa0f1a09e30ed741d8ae4"
        hex"fcf5e095d5d00af600db18cb2c04b3edd03cc744a2888ae40caa232946c5e7e1";

    function publicKey(uint256 secret) internal view returns (bytes memory) {
        return _multiply(address(0x0c), GENERATOR, secret);
    }

    function sign(uint256 secret, bytes32 message) internal view returns (bytes memory) {
        return _multiply(address(0x0e), Bls.hashToG2(abi.encodePacked(message), Bls.SIGNATURE_TAG), secret);
    }

    function prove(uint256 secret, bytes memory key) internal view returns (bytes memory) {
        return _multiply(address(0x0e), Bls.hashToG2(Bls.compress(key), Bls.POSSESSION_TAG), secret);
    }

    function _multiply(address precompile, bytes memory point, uint256 scalar) private view returns (bytes memory) {
        (bool ok, bytes memory product) = precompile.staticcall(abi.encodePacked(point, scalar));
        require(ok);
        return product;
    }
}
