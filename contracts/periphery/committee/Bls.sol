// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

/// @notice BLS12-381 signatures in the proof-of-possession ciphersuite, on the EIP-2537 precompiles.
/// @dev Points are in the precompiles' form: 128 bytes for a key in G1, 256 for a signature in G2. The pairing
/// refuses a point that is off its curve, outside its subgroup or not reduced.
library Bls {
    bytes internal constant SIGNATURE_TAG = "BLS_SIG_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_";
    bytes internal constant POSSESSION_TAG = "BLS_POP_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_";

    address private constant MODEXP = address(0x05);
    address private constant G1_ADD = address(0x0b);
    address private constant G2_ADD = address(0x0d);
    address private constant PAIRING_CHECK = address(0x0f);
    address private constant MAP_TO_G2 = address(0x11);

    uint256 private constant MODULUS_HIGH = 0x1a0111ea397fe69a4b1ba7b6434bacd7;
    uint256 private constant MODULUS_LOW = 0x64774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab;
    // (modulus - 1) / 2
    uint256 private constant HALF_HIGH = 0x0d0088f51cbff34d258dd3db21a5d66b;
    uint256 private constant HALF_LOW = 0xb23ba5c279c2895fb39869507b587b120f55ffff58a9ffffdcff7fffffffd555;
    bytes private constant NEGATED_GENERATOR = hex"0000000000000000000000000000000017f1d3a73197d7942695638c4fa9ac0f"
        hex"c3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb"
        hex"00000000000000000000000000000000114d1d6855d545a8aa7d76c8cf2e21f2"
        hex"67816aef1db507c96655b9d5caac42364e6f38ba0ecb751bad54dcd6b939c2ca";

    error BlsPrecompileFailed(address precompile);

    /// @dev A call to a missing precompile succeeds, and returns nothing.
    function isAvailable() internal view returns (bool) {
        (bool ok, bytes memory sum) = G1_ADD.staticcall(abi.encodePacked(NEGATED_GENERATOR, new bytes(128)));
        return ok && keccak256(sum) == keccak256(NEGATED_GENERATOR);
    }

    function verify(bytes memory key, bytes32 message, bytes memory signature) internal view returns (bool) {
        return _pairs(key, hashToG2(abi.encodePacked(message), SIGNATURE_TAG), signature);
    }

    function verifyPossession(bytes memory key, bytes memory proof) internal view returns (bool) {
        return key.length == 128 && _pairs(key, hashToG2(compress(key), POSSESSION_TAG), proof);
    }

    function addKeys(bytes memory a, bytes memory b) internal view returns (bytes memory) {
        return _run(G1_ADD, abi.encodePacked(a, b));
    }

    /// @notice The 48-byte form: `x`, under a flag for "compressed" and one for the larger `y`.
    function compress(bytes memory key) internal pure returns (bytes memory) {
        (uint128 xHigh, uint256 xLow, uint256 yHigh, uint256 yLow) = _coordinates(key);
        bool isLarger = yHigh > HALF_HIGH || (yHigh == HALF_HIGH && yLow > HALF_LOW);
        return abi.encodePacked(xHigh | (uint128(isLarger ? 0xa0 : 0x80) << 120), xLow);
    }

    /// @notice RFC 9380's `hash_to_curve` with `expand_message_xmd` over SHA-256.
    function hashToG2(bytes memory message, bytes memory tag) internal view returns (bytes memory) {
        // Both tags have 43 bytes.
        // forge-lint: disable-next-line(unsafe-typecast)
        bytes memory suffix = abi.encodePacked(tag, uint8(tag.length));
        bytes32 seed = sha256(abi.encodePacked(new bytes(64), message, uint16(256), uint8(0), suffix));
        bytes[4] memory elements;
        bytes32 low;
        for (uint8 i; i < 4; ++i) {
            bytes32 high = sha256(abi.encodePacked(seed ^ low, 2 * i + 1, suffix));
            low = sha256(abi.encodePacked(seed ^ high, 2 * i + 2, suffix));
            // The first power of 64 bytes is their remainder, which comes back padded as the map wants it.
            elements[i] = _run(MODEXP, abi.encode(64, 32, 64, high, low, 1, MODULUS_HIGH, MODULUS_LOW));
        }
        bytes memory first = _run(MAP_TO_G2, abi.encodePacked(elements[0], elements[1]));
        bytes memory second = _run(MAP_TO_G2, abi.encodePacked(elements[2], elements[3]));
        return _run(G2_ADD, abi.encodePacked(first, second));
    }

    /// @dev The key at infinity would accept the signature at infinity on any message.
    function _pairs(bytes memory key, bytes memory hashed, bytes memory signature) private view returns (bool) {
        if (signature.length != 256 || keccak256(key) == keccak256(new bytes(128))) return false;
        (bool ok, bytes memory result) =
            PAIRING_CHECK.staticcall(abi.encodePacked(key, hashed, NEGATED_GENERATOR, signature));
        return ok && result.length == 32 && abi.decode(result, (uint256)) == 1;
    }

    function _coordinates(bytes memory key) private pure returns (uint128, uint256, uint256, uint256) {
        uint256[4] memory words = abi.decode(key, (uint256[4]));
        // The pairing refuses a key with anything in the bits that this drops.
        // forge-lint: disable-next-line(unsafe-typecast)
        return (uint128(words[0]), words[1], words[2], words[3]);
    }

    function _run(address precompile, bytes memory input) private view returns (bytes memory output) {
        bool ok;
        (ok, output) = precompile.staticcall(input);
        require(ok && output.length != 0, BlsPrecompileFailed(precompile));
    }
}
