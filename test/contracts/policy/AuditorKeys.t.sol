// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {AuditorKeys} from "../../../contracts/policy/AuditorKeys.sol";
import {IAuditorKeySource} from "../../../contracts/policy/IAuditorKeySource.sol";
import {EngineTest} from "./EngineTest.sol";

contract AuditorKeysTest is EngineTest, IAuditorKeySource {
    uint256[2] private sourceKey = [NEXT_X, NEXT_Y];

    function auditorKey() external view returns (uint256, uint256) {
        return (sourceKey[0], sourceKey[1]);
    }

    function test_rotationOpensAnEpochAndKeepsTheOldKey() public {
        _assertAdmits(KEY_X, KEY_Y, 1);
        engine.setAuditorKey(NEXT_X, NEXT_Y);
        _assertAdmits(NEXT_X, NEXT_Y, 2);
        (uint256 x, uint256 y) = engine.auditorKeyAt(1);
        assertEq(abi.encode(x, y), abi.encode(KEY_X, KEY_Y));
    }

    function test_admitsNothingWithoutAnAuditor() public {
        engine = _deployEngine([uint256(0), 0]);
        uint256 root = engine.listRoot();
        vm.expectRevert(abi.encodeWithSelector(AuditorKeys.NoAuditorKey.selector, 0));
        engine.admit(root);
    }

    function test_refusesEveryKeyThatIsNotOfPrimeOrder() public {
        _expectInvalid(0, 1); // the identity
        _expectInvalid(0, FIELD - 1); // order 2
        _expectInvalid(2957874849018779266517920829765869116077630550401372566248359756137677864698, 0); // order 4
        _expectInvalid(FIELD - KEY_X, FIELD - KEY_Y); // a good key plus the point of order 2
        // The generator of the whole curve, of 8 times the prime order.
        _expectInvalid(
            995203441582195749578291179787384436505546430278305826713579947235728471134,
            5472060717959818805561601436314318772137091100104008585924551046643952123905
        );
        _expectInvalid(KEY_X, KEY_Y + 1);
        _expectInvalid(KEY_X + FIELD, KEY_Y);
        _expectInvalid(KEY_X, KEY_Y + FIELD);
        engine.setAuditorKey(FIELD - KEY_X, KEY_Y);
    }

    function test_followsASourceOnceForEachKey() public {
        vm.expectRevert(abi.encodeWithSelector(AuditorKeys.InvalidAuditorKeySource.selector, 0));
        engine.followAuditorKey();
        engine.setAuditorKeySource(this);
        _assertAdmits(KEY_X, KEY_Y, 1);
        vm.prank(STRANGER);
        engine.followAuditorKey();
        engine.followAuditorKey();
        _assertAdmits(NEXT_X, NEXT_Y, 2);

        vm.expectRevert(abi.encodeWithSelector(AuditorKeys.AuditorKeyHasSource.selector, this));
        engine.setAuditorKey(KEY_X, KEY_Y);
        sourceKey = [0, 1];
        vm.expectRevert(abi.encodeWithSelector(AuditorKeys.InvalidAuditorKey.selector, 0, 1));
        engine.followAuditorKey();
    }

    function test_theOldOwnersSourceCannotChangeANewOwnersKey() public {
        engine.setAuditorKeySource(this);
        engine.transferOwnership(HOLDER);
        assertEq(address(engine.auditorKeySource()), address(this));
        vm.expectEmit(address(engine));
        emit AuditorKeys.AuditorKeySourceSet(IAuditorKeySource(address(0)));
        vm.prank(HOLDER);
        engine.acceptOwnership();

        vm.expectRevert(abi.encodeWithSelector(AuditorKeys.InvalidAuditorKeySource.selector, 0));
        engine.followAuditorKey();
        _assertAdmits(KEY_X, KEY_Y, 1);
    }

    function test_onlyTheOwnerChoosesTheAuditor() public {
        _expectOnlyOwner();
        engine.setAuditorKey(NEXT_X, NEXT_Y);
        _expectOnlyOwner();
        engine.setAuditorKeySource(this);
    }

    function _assertAdmits(uint256 x, uint256 y, uint32 epoch) private view {
        (uint256 foundX, uint256 foundY, uint32 foundEpoch) = engine.admit(engine.listRoot());
        assertEq(abi.encode(foundX, foundY, foundEpoch), abi.encode(x, y, epoch));
    }

    function _expectInvalid(uint256 x, uint256 y) private {
        vm.expectRevert(abi.encodeWithSelector(AuditorKeys.InvalidAuditorKey.selector, x, y));
        engine.setAuditorKey(x, y);
    }
}
