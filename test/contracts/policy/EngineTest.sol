// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Test} from "forge-std/Test.sol";
import {PolicyEngine} from "../../../contracts/policy/PolicyEngine.sol";

abstract contract EngineTest is Test {
    uint256 internal constant FIELD = 21888242871839275222246405745257275088548364400416034343698204186575808495617;
    // Baby Jubjub's Base8, and twice it.
    uint256 internal constant KEY_X = 5299619240641551281634865583518297030282874472190772894086521144482721001553;
    uint256 internal constant KEY_Y = 16950150798460657717958625567821834550301663161624707787222815936182638968203;
    uint256 internal constant NEXT_X = 10031262171927540148667355526369034398030886437092045105752248699557385197826;
    uint256 internal constant NEXT_Y = 633281375905621697187330766174974863687049529291089048651929454608812697683;

    address internal constant TOKEN = address(0x70);
    address internal constant HOLDER = address(0x401d);
    address internal constant STRANGER = address(0x57a);

    address internal implementation;
    PolicyEngine internal engine;

    function setUp() public virtual {
        implementation = deployCode("PolicyEngine.sol:PolicyEngine");
        engine = _deployEngine([KEY_X, KEY_Y]);
    }

    function _deployEngine(uint256[2] memory auditor) internal returns (PolicyEngine) {
        bytes memory initialization = abi.encodeCall(PolicyEngine.initialize, (TOKEN, address(this), true, auditor));
        return PolicyEngine(deployCode("PolicyProxy.sol:PolicyProxy", abi.encode(implementation, initialization)));
    }

    function _expectOnlyOwner() internal {
        vm.expectRevert(abi.encodeWithSelector(Ownable.OwnableUnauthorizedAccount.selector, STRANGER));
        vm.prank(STRANGER);
    }
}
