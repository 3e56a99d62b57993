// SPDX-License-Identifier: GPL-3.0-or-later
// Generated from the circuit's key. Do not edit.
pragma solidity ^0.8.28;

import {Groth16Verifier} from "./base/Groth16Verifier.sol";

/// @notice Verifies `open-split`. Its key is for development: anyone can forge proofs under it.
contract OpenSplitVerifier is Groth16Verifier {
    constructor() Groth16Verifier(_words(), 2, 16, 0, true) {}

    function _words() private pure returns (uint256[22] memory) {
        return [
            0x0048fdcaf636c36206752924934244ddae02482c5332b39da80f4b529abfed69,
            0x12452f9fcde12b7bcf268068bfaf9c0c8d85139725d0eeb505963b432c7c4345,
            0x2f542667a74ff874e80f0b51bbb0506d0bc54c0dd6b01a51b3b519f92b62f9ce,
            0x2ec84b0f33a46eb26ade5c1f6407e9bea9fedc695b4060d763079da57f3beb7e,
            0x213fed1d50450a72a46704dcf045bdfd50263a07ee1c0e4ada9af420034967ca,
            0x0f4a27ce55992b3e3fa74882a369f2874570379507935ef5ee579e02bb0f4103,
            0x0ca447c2c22b25f78003b57aea64e05359d63f98df0726a494b8e2fda11e9ab7,
            0x0d3d901936ed2add6ecee3bdd290d2503fbcbc2914716e80fbe6e86e14686e9b,
            0x291b641cc882c63d381a19f6ed72b614e611685295c1821909fce62288f943c7,
            0x13f30b3de3c95cb97fa308e76048c78a33de7ce4f3bde2cee54d9123a8f2aeff,
            0x154c359e77502d0920735c6e391feb0abe334f3177ed2a6b5ec63d881ceafd17,
            0x2e3e27db332f4f1f79f6fd97de753693302dcc5d3f1ba305fd1167050fd7af97,
            0x2ee03d045dab97c31265f6b9ef57f5411d736ff10021f3d1b95bfe64a0ef0bd4,
            0x06befc441dca3ceb6cc658fa88e1608bc806aa85fb65bc36cbca55baac8e08d7,
            0x063ee647d61e842382b26eb0bb1a4694fe6a50ae73a07672c0500030f06f6515,
            0x2132e35604bbbd14f2ca048632b4c8894accb19c06d41e150b5c4b8d54cb9245,
            0x0793317c284d907c31261982fc1c57923a3feb26669d46166c47d7deca0553e1,
            0x2edd8c1ccdfeed260fe044b6137b01053df03c9b8cdc29fbf42ce978137ac285,
            0x17f5d4b1f10eded69a47ea028e875c9b2014a28b73f4f63da817ef2a1dbe573c,
            0x018a2143e6a050d8f0d1c1c19e2a0b863bc0bbee150b65aee838f9f6793728d2,
            0x1edc494105d0b70853e1b0039abb73363d3e4f8b743cb2bfab37f938c8dc61d4,
            0x17586c1fe6c40b71fbc491577f6ad365e4f599e2caec83c9776d7146d831cbba
        ];
    }
}
