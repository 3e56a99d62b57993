// SPDX-License-Identifier: GPL-3.0-or-later
// Generated from the circuit's key. Do not edit.
pragma solidity ^0.8.28;

import {Groth16Verifier} from "./base/Groth16Verifier.sol";

/// @notice Verifies `regulated-transfer`. Its key is for development: anyone can forge proofs under it.
contract RegulatedTransferVerifier is Groth16Verifier {
    constructor() Groth16Verifier(_words(), 2, 2, 6, true) {}

    function _words() private pure returns (uint256[22] memory) {
        return [
            0x0fa44e8bb5affbbdbebce23d0ec6418278112fc412da985a8fc5447a8352fcf7,
            0x001c9f7c8781e24299fae5ef1f736ee11d8626bf824b32073e304abadc82d667,
            0x1306ab5926d973e0ac97653708cb0555918d1ae4d05cac0032300a210ca16eca,
            0x0c087dc3f30891e18a37a74489dbf85e4af07373ef4d4a92ba00c7d24d6b9d31,
            0x26787fa735d69435bbbca17ca6dd9ce7881316083a6be062c173dfeb32482053,
            0x0946f598edf2689f1e7aa55a51c6ceb61ef4076f107cba7566128f272e59c1ed,
            0x0cf39ee58b98161465c4e1037c16c6a5dba84d3fa1ed470b74ba866645783d91,
            0x28fda827aa700b4947ee6a78c19c2afc1b8634377827a0cf57a4e335fba425ff,
            0x26454e2c352aee527c046a5ac44751690bbbf7bd8e12f186334f63360476dda8,
            0x142757cd70e49403e0f2ea767dac05e4771a64f5d3779cc4b8da1c9fa118faa1,
            0x11b6687284488b67f38710e2f96d3733688e319e05d8926b5b5c519a0a7ec091,
            0x01498eb1eb760aa1ec3cbd633c19d9d29f8deff17d6e239a5b9f00d8502a0b20,
            0x17d2d73e5396e7ace16f11f2e60a6da819d6b50ff02651cfb215bc2f911dcab3,
            0x2ada19c6c1a0ff5b21e0a55ab42664e505ea1544ead25b31cf80955e276a09c2,
            0x07d7a1e5e8e09ab06b815b381902631325b5d91933dabc52e2e193ca1ec168e8,
            0x2483b02c9d2579a98166c7eb8df10709ff9d2ea34c8f3eb670f2c075d56ffcb7,
            0x110bf1ce1b805d380d94029915e26d26b9a743ee166011258d715243bba9677b,
            0x14cc260376032e2fe2d902ead916080c6eddfd4096e36d8f7e9fa92c80608735,
            0x12967973cb2121e75686430f4b470d0be60e80782278880d414bc68779cb178f,
            0x1e45687d55116ff0579671deddbd754a2cfb1e82a6f4fd371c44f0d84690ca43,
            0x1e70924f9b513427c65afd9a1a483a776b8d7b1604e26d830c43400b387f7dd5,
            0x18129b8655433614cb97d3ca94f169795764391bacf49b175fc19e7ffa143c80
        ];
    }
}
