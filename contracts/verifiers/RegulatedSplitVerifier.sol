// SPDX-License-Identifier: GPL-3.0-or-later
// Generated from the circuit's key. Do not edit.
pragma solidity ^0.8.28;

import {Groth16Verifier} from "./base/Groth16Verifier.sol";

/// @notice Verifies `regulated-split`. Its key is for development: anyone can forge proofs under it.
contract RegulatedSplitVerifier is Groth16Verifier {
    constructor() Groth16Verifier(_words(), 2, 16, 34, true) {}

    function _words() private pure returns (uint256[22] memory) {
        return [
            0x14e835ca5efbf0be3bbbf6bb1e7f18a21f2e5faa743474d2363ed5f4b44e5cf1,
            0x210a4c52d3334e69e1ed4bd36f8e90d47df093498a90861f56a03d3011716bfc,
            0x0f973246f43380ca5eb2cc832e5bf857c3f6b06aa868d9d0b5f4c2a7c0bf8789,
            0x0d1725c72a30d23439071855b2bd407e171c994cc601c50ed9843e7768244954,
            0x2c111499d657065f95e1da34f3aae0cec36822318e3c97e787e64f015b7604a2,
            0x2286d73f46ed22737becb04611d5187b89fe8fc984508b50455bb7c369578827,
            0x0a67169ace08df5e0614a614a74f517399eb188802a3bcbe66392827199ac8ca,
            0x1544eceffce6027ac604486fdacb13afa9345af408b0cf2175ec38936d52583e,
            0x1e3de97eb9cf0fa491d7fbf356a9401ddb0c7ab84de472319baee60563cbabd3,
            0x227f1d2f9ee0a8413481b50163ae8e06c467371f86bd7d49d1626ea75ad32c26,
            0x25d3f7f81403913846a6182cb82fb80159ce19089afc60d51650061d84cf3ad6,
            0x14a7fc7f2531840d3f3c7ab91f17e282b7ea85b6acd9842bafe57991e7cb4fb4,
            0x1d7fab32c2c2ceb27a9ac63052816ab38a5197c9db7a6d20d54e1654311b4740,
            0x290e0c546202c8fdda86deeca9b09ed8da1df979af328c232fff6f90c5e5967b,
            0x210b556953fb871a74c952236aa2e060b79425fc73cf5022c90c8ceaf1db291d,
            0x132752c2a11969aaee4580041a2c537838e545622c4f3ab69ca6f8e523b5b221,
            0x0ad407d187a9b948bd90d0042a9e80df924ad3eec8c1652558463969e0d0a57a,
            0x0440e1752f9c9e9883451c54028618e5190ab999f758c515871d0f2c8b794d3a,
            0x02e8c7df5cf9b5fd7c48cc4bfdfa991b68eed666e6bb47173bfa0ff6d0feee4c,
            0x047c129973972a02941b1b302cfba879863034a2e851f0eef9e2df409a4849bc,
            0x14328877d93609a2780a0edcc3cea9da81a802cd7a7283bce2922f0e37290002,
            0x0b7620ef204f7e24fe8bd195fbc21e2dc462360fbda37845f874276269b09bb0
        ];
    }
}
