// SPDX-License-Identifier: GPL-3.0-or-later
// Generated from the circuit's key. Do not edit.
pragma solidity ^0.8.28;

import {Groth16Verifier} from "./base/Groth16Verifier.sol";

/// @notice Verifies `open-merge`. Its key is for development: anyone can forge proofs under it.
contract OpenMergeVerifier is Groth16Verifier {
    constructor() Groth16Verifier(_words(), 16, 3, 0, true) {}

    function _words() private pure returns (uint256[22] memory) {
        return [
            0x0935cb3c644d0d543d1675b2ca98fb1535989eb64bdc35c829c37c5e7bb6735d,
            0x1ed3b4bd1e305cbf116a427422083f8c43a6d3b8f1cb6df2d5691ba56dc57011,
            0x1c19bef562b8504c7fe2418791c0dc9e0ad6c74cac59360cd8c47aea929d895d,
            0x07a06c21b539e23da3372c4214c1c2ab1dcf9d6cbc1a2369dea422ccd3b950f7,
            0x16cb1e5f6ac32c0b53c309c5cf6376d75fde0f15c0ae2831fb2a48455ab4893f,
            0x13be35eb7cf397c6a3e065ea311c51d2badade1affc81fea950713eb130c74ed,
            0x005d67d5096470b768a79dedd41902a3529fc478580e7c183880e9ec95ed344f,
            0x095af6f186e7c851e31afa0e1d981346bd891c2595d8cbe61c90d0b9d77b25c6,
            0x0a6fc09cb5a01bff2b63abbc71f636ba1154a1de9ae30bccc4935102bf319b44,
            0x1b829cb436cc5875ea8874a3ce9f124405b06215ea5ef1a77cfdc97288a26e81,
            0x030ad637a72fd68e54cd728c0b5d5ac30518000b8a844960b6a6d417b7ac48c0,
            0x2d602bbf4b1c636c12a33274ef02334288adbd8f942663f52bec551ec05805d6,
            0x0d17914222f383834c8bc0ef4ac1c6d63f1bbcd520baee3feac0f1f6a8ca70f5,
            0x1ff838920b9b384cad95a36263d871f77dc14749ca7fdfa17873dec38fdb4f4e,
            0x2d9bc8c4da914472c5cb0463da2c9ca2dba3670409c30e94f85802741325ef56,
            0x17996bc25f3aa0a51900a456b12acb18e997f2bb87db1b69c5c95b2ed6a08103,
            0x101ff2659f992b59111794427ae60976c3b53cd2d7fa9eb9731539c367e7b4db,
            0x28f00b3a90aff35ce7d52169a6e1117b42265737155867e3003bc0c4af3834f6,
            0x2dc9fb7bf04bf29704ab7ca895897589a8cec5f1de8fcecf8f2f50fa8de40652,
            0x18c0358fc5a123fda6578eb100c6d58733af52ead83c7dc7306024ec3d360d55,
            0x2d152ea4939d230c46b8cc0369e518bd55b521bdf42014536979e0552ac2b5e1,
            0x118d0f97d0dc2f328482fcb3203ff87933dbbb44f0ca9bf17b3db8bd9c5cc232
        ];
    }
}
