// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Test} from "forge-std/Test.sol";
import {Committee} from "../../../contracts/periphery/committee/Committee.sol";
import {Call, Member, Quorum, Roster} from "../../../contracts/periphery/committee/Quorum.sol";
import {AuditorKeys} from "../../../contracts/policy/AuditorKeys.sol";
import {HolderList} from "../../../contracts/policy/HolderList.sol";
import {PolicyEngine} from "../../../contracts/policy/PolicyEngine.sol";
import {PolicyProxy} from "../../../contracts/policy/PolicyProxy.sol";
import {BlsSigner} from "./BlsSigner.sol";

contract CommitteeTest is Test {
    uint256 private constant BLS_ORDER = 0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001;
    uint256 private constant THREE = 0x15;

    uint256[2] private firstKey = [
        0x0bb77a6ad63e739b4eacb2e09d6277c12ab8d8010534e0b62893f3f6bb957051,
        0x25797203f7a0b24925572e1cd16bf9edfce0051fb9e133774b3c257a872d7d8b
    ];
    uint256[2] private secondKey = [
        10031262171927540148667355526369034398030886437092045105752248699557385197826,
        633281375905621697187330766174974863687049529291089048651929454608812697683
    ];
    uint256[5] private secrets = [101, 2003, 30011, 400009, 5000011];
    address private implementation;
    Committee private committee;
    PolicyEngine private engine;

    function setUp() public {
        (Roster memory first, bytes[] memory possessions) = _roster(firstKey);
        committee = new Committee(first, possessions);
        implementation = deployCode("PolicyEngine.sol:PolicyEngine");
        engine = _adopt();
    }

    function test_recordsTheKeyTheSharesAndTheEpoch() public view {
        assertEq(committee.epoch(), 1);
        assertEq(committee.roster().threshold, 3);
        assertEq(committee.roster().members[4].publicShare[0], 4);
        assertEq(committee.keyAt(1)[0], firstKey[0]);
        _assertKey(engine, firstKey, 1);
    }

    function testFuzz_acceptsAListUpdateFromAnyThreeAndNoFewer(uint256 signers) public {
        signers = bound(signers, 1, 31);
        uint256 count;
        for (uint256 i; i < 5; ++i) {
            count += (signers >> i) & 1;
        }
        Call memory call = _freeze(engine);
        bytes memory signature = _sign(call, signers);
        if (count < 3) vm.expectRevert(abi.encodeWithSelector(Quorum.BelowThreshold.selector, count, 3));
        committee.execute(call, signers, signature);
        assertEq(engine.listRoot() == 7, count >= 3);
    }

    function test_leavesTheIssuerNoWayToFreeze() public {
        uint256 root = engine.listRoot();
        vm.expectRevert(abi.encodeWithSelector(HolderList.NotListUpdater.selector, this));
        engine.updateList(root, 7, "", true);
        vm.expectRevert(abi.encodeWithSelector(Ownable.OwnableUnauthorizedAccount.selector, this));
        engine.setListUpdater(address(this));
    }

    function test_refusesTwoWhoClaimAThird() public {
        Call memory call = _freeze(engine);
        _refuse(call, _sign(call, 0x05), abi.encodePacked(Quorum.InvalidSignature.selector));
    }

    function test_refusesASignerBeyondTheRoster() public {
        Call memory call = _freeze(engine);
        bytes memory signature = _sign(call, THREE);
        vm.expectRevert(abi.encodeWithSelector(Quorum.UnknownSigner.selector, THREE + 32));
        committee.execute(call, THREE + 32, signature);
    }

    function test_refusesAReplay() public {
        Call memory call = _freeze(engine);
        bytes memory signature = _sign(call, THREE);
        committee.execute(call, THREE, signature);
        _refuse(call, signature, abi.encodeWithSelector(Quorum.SignatureReplayed.selector, 0));
        call.nonce = 1;
        _refuse(call, signature, abi.encodePacked(Quorum.InvalidSignature.selector));
    }

    function test_bindsASignatureToTheEngineDataDeadlineChainAndCommittee() public {
        bytes memory invalid = abi.encodePacked(Quorum.InvalidSignature.selector);
        bytes memory signature = _sign(_freeze(engine), THREE);
        _refuse(_freeze(_adopt()), signature, invalid);

        Call memory call = _freeze(engine);
        call.data[40] = 0x01;
        _refuse(call, signature, invalid);

        call = _freeze(engine);
        call.deadline += 1;
        _refuse(call, signature, invalid);

        call = _freeze(engine);
        vm.chainId(5);
        _refuse(call, signature, invalid);
        vm.chainId(31337);

        (Roster memory same, bytes[] memory possessions) = _roster(firstKey);
        Committee twin = new Committee(same, possessions);
        vm.expectRevert(invalid);
        twin.execute(call, THREE, signature);
        committee.execute(call, THREE, signature);
    }

    function test_refusesALateCallAndAnEarlyNonce() public {
        Call memory call = _freeze(engine);
        vm.warp(call.deadline + 1);
        _refuse(call, _sign(call, THREE), abi.encodeWithSelector(Quorum.CallExpired.selector, call.deadline));
        call = _freeze(engine);
        call.nonce = 1;
        _refuse(call, _sign(call, THREE), abi.encodeWithSelector(Quorum.NonceNotReached.selector, 1, 0));
    }

    function test_refusesAMalformedSignature() public {
        bytes memory invalid = abi.encodePacked(Quorum.InvalidSignature.selector);
        Call memory call = _freeze(engine);
        _refuse(call, new bytes(256), invalid);
        _refuse(call, "", invalid);
        bytes memory offCurve = _sign(call, THREE);
        offCurve[255] ^= 0x01;
        vm.expectRevert(invalid);
        committee.execute{gas: 5_000_000}(call, THREE, offCurve);
    }

    function test_refusesARogueKey() public {
        (Roster memory next, bytes[] memory possessions) = _roster(firstKey);
        // With members 0 and 1, this key sums to that of the secret 9.
        next.members[4].blsKey = BlsSigner.publicKey(BLS_ORDER + 9 - secrets[0] - secrets[1]);
        possessions[4] = BlsSigner.prove(9, next.members[4].blsKey);
        vm.expectRevert(abi.encodeWithSelector(Quorum.RogueKey.selector, 4));
        this.deploy(next, possessions);
    }

    function test_refusesTheKeyAtInfinity() public {
        (Roster memory next, bytes[] memory possessions) = _roster(firstKey);
        (next.members[2].blsKey, possessions[2]) = (new bytes(128), new bytes(256));
        vm.expectRevert(abi.encodeWithSelector(Quorum.RogueKey.selector, 2));
        this.deploy(next, possessions);
    }

    function test_refusesOneKeyInTwoSeats() public {
        secrets[3] = secrets[1];
        (Roster memory next, bytes[] memory possessions) = _roster(firstKey);
        vm.expectRevert(abi.encodeWithSelector(Quorum.DuplicateKey.selector, 3));
        this.deploy(next, possessions);
    }

    function test_refusesAThresholdOfOneOrAboveTheCount() public {
        (Roster memory next, bytes[] memory possessions) = _roster(firstKey);
        for (next.threshold = 1; next.threshold <= 6; next.threshold += 5) {
            vm.expectRevert(abi.encodeWithSelector(Quorum.InvalidThreshold.selector, next.threshold, 5));
            this.deploy(next, possessions);
        }
    }

    function test_refusesAGroupKeyOfSmallOrder() public {
        (Roster memory next, bytes[] memory possessions) = _roster([uint256(0), 1]);
        vm.expectRevert(Committee.InvalidGroupKey.selector);
        this.deploy(next, possessions);
    }

    function test_reshareReplacesAMemberAndKeepsTheKey() public {
        uint256[5] memory old = secrets;
        secrets[4] = 77;
        (Roster memory next, bytes[] memory possessions) = _roster(firstKey);
        secrets = old;
        _order(abi.encodeCall(Committee.reshare, (next, possessions)), "");
        assertEq(committee.epoch(), 1);

        Call memory call = _freeze(engine);
        _refuse(call, _sign(call, THREE), abi.encodePacked(Quorum.InvalidSignature.selector));
        secrets[4] = 77;
        committee.execute(call, THREE, _sign(call, THREE));
    }

    function test_reshareCannotChangeTheKeyOrOvertakeAPendingOne() public {
        (Roster memory next, bytes[] memory possessions) = _roster(secondKey);
        _order(abi.encodeCall(Committee.reshare, (next, possessions)), Committee.ReshareChangesKey.selector);
        _proposeSecondKey();
        next.key = firstKey;
        _order(abi.encodeCall(Committee.reshare, (next, possessions)), Committee.KeyAlreadyPending.selector);
    }

    function test_aNewKeyWaitsADayThenReachesEveryEngine() public {
        PolicyEngine other = _adopt();
        uint64 readyAt = _proposeSecondKey();
        assertEq(readyAt, vm.getBlockTimestamp() + 24 hours);
        vm.warp(readyAt - 1);
        vm.expectRevert(abi.encodeWithSelector(Committee.NotReady.selector, readyAt));
        committee.activateKey();
        engine.followAuditorKey();
        _assertKey(engine, firstKey, 1);

        vm.warp(readyAt);
        committee.activateKey();
        assertEq(committee.epoch(), 2);
        assertEq(committee.keyAt(1)[0], firstKey[0]);
        _assertKey(engine, secondKey, 2);
        _assertKey(other, secondKey, 2);
    }

    function test_aCancelledKeyNeverStarts() public {
        uint64 readyAt = _proposeSecondKey();
        _order(abi.encodeCall(Committee.cancelKey, ()), "");
        vm.warp(readyAt);
        vm.expectRevert(Committee.NothingPending.selector);
        committee.activateKey();
    }

    function test_aBrokenEngineHoldsBackNoOther() public {
        PolicyEngine other = _adopt();
        vm.warp(_proposeSecondKey());
        vm.etch(address(engine), hex"fe");
        vm.expectEmit(address(committee));
        emit Committee.EngineLagging(address(engine));
        committee.activateKey();
        _assertKey(other, secondKey, 2);
    }

    function test_aCallerCannotStarveAnEngine() public {
        vm.warp(_proposeSecondKey());
        vm.expectRevert(abi.encodeWithSelector(Committee.NotEnoughGas.selector, 850_000));
        committee.activateKey{gas: 300_000}();
    }

    function test_anyOtherCallToAnEngineWaitsADayAndCanBeCancelled() public {
        bytes memory data = abi.encodeCall(AuditorKeys.setAuditorKeySource, (Committee(address(0))));
        Call memory call = _call(address(engine), data);
        _refuse(call, _sign(call, THREE), abi.encodeWithSelector(Committee.CallMustWait.selector, engine));

        _order(abi.encodeCall(Committee.scheduleCall, (address(engine), data)), "");
        _order(abi.encodeCall(Committee.cancelCall, (address(engine), data)), "");
        vm.expectRevert(Committee.NothingPending.selector);
        committee.runCall(address(engine), data);

        _order(abi.encodeCall(Committee.scheduleCall, (address(engine), data)), "");
        uint256 readyAt = vm.getBlockTimestamp() + 24 hours;
        vm.expectRevert(abi.encodeWithSelector(Committee.NotReady.selector, readyAt));
        committee.runCall(address(engine), data);
        assertEq(committee.scheduledCalls()[0].data, data);
        vm.warp(readyAt);
        committee.runCall(address(engine), data);
        assertEq(committee.scheduledCalls().length, 0);
        assertEq(address(engine.auditorKeySource()), address(0));
        vm.expectRevert(Committee.NothingPending.selector);
        committee.runCall(address(engine), data);
    }

    function test_schedulesNoCallThatIsTooLongToCancel() public {
        bytes memory order = abi.encodeCall(Committee.scheduleCall, (address(engine), new bytes(16_385)));
        Call memory call = _call(address(committee), order);
        _refuse(call, _sign(call, THREE), abi.encodeWithSelector(Committee.CallTooLong.selector, 16_385, 16_384));
        _order(abi.encodeCall(Committee.scheduleCall, (address(engine), new bytes(16_384))), "");
    }

    function test_keepsServingAnEngineThatFollowedItBeforeItWasHandedOver() public {
        PolicyEngine follower = _newEngine();
        follower.setAuditorKeySource(committee);
        follower.transferOwnership(address(committee));
        _order(abi.encodeCall(Committee.adopt, (address(follower))), "");
        vm.warp(_proposeSecondKey());
        committee.activateKey();
        _assertKey(follower, secondKey, 2);
    }

    function test_noOrderWorksWithoutASignature() public {
        (Roster memory next, bytes[] memory possessions) = _roster(secondKey);
        bytes[7] memory orders = [
            abi.encodeCall(Committee.reshare, (next, possessions)),
            abi.encodeCall(Committee.proposeKey, (next, possessions)),
            abi.encodeCall(Committee.cancelKey, ()),
            abi.encodeCall(Committee.adopt, (address(engine))),
            abi.encodeCall(Committee.release, (address(engine))),
            abi.encodeCall(Committee.scheduleCall, (address(engine), "")),
            abi.encodeCall(Committee.cancelCall, (address(engine), ""))
        ];
        for (uint256 i; i < orders.length; ++i) {
            (bool ok, bytes memory reason) = address(committee).call(orders[i]);
            assertFalse(ok);
            assertEq(reason, abi.encodePacked(Committee.SignatureRequired.selector));
        }
    }

    function test_servesAnEngineThatFollowsButKeepsItsOwner() public {
        PolicyEngine kept = _newEngine();
        Call memory call = _call(address(committee), abi.encodeCall(Committee.adopt, (address(kept))));
        _refuse(call, _sign(call, THREE), abi.encodeWithSelector(Committee.EngineDoesNotFollow.selector, kept));
        kept.setAuditorKeySource(committee);
        committee.execute(call, THREE, _sign(call, THREE));
        assertEq(kept.owner(), address(this));
        _assertKey(kept, firstKey, 1);
        _order(abi.encodeCall(Committee.release, (address(kept))), "");
        assertEq(committee.engines().length, 1);
    }

    /// @dev A call of its own, as a test would end at the first creation that reverts.
    function deploy(Roster calldata first, bytes[] calldata possessions) external {
        new Committee(first, possessions);
    }

    function _roster(uint256[2] memory key) private view returns (Roster memory next, bytes[] memory possessions) {
        next = Roster({key: key, fingerprint: 0, threshold: 3, members: new Member[](5)});
        possessions = new bytes[](5);
        for (uint256 i; i < 5; ++i) {
            next.members[i] = Member({blsKey: BlsSigner.publicKey(secrets[i]), publicShare: [i, i]});
            possessions[i] = BlsSigner.prove(secrets[i], next.members[i].blsKey);
        }
    }

    function _newEngine() private returns (PolicyEngine) {
        bytes memory setup = abi.encodeCall(PolicyEngine.initialize, (address(1), address(this), true, [uint256(0), 0]));
        return PolicyEngine(address(new PolicyProxy(implementation, setup)));
    }

    function _adopt() private returns (PolicyEngine adopted) {
        adopted = _newEngine();
        // An updater that the issuer leaves behind must lose its power too.
        adopted.setListUpdater(address(this));
        adopted.transferOwnership(address(committee));
        _order(abi.encodeCall(Committee.adopt, (address(adopted))), "");
    }

    function _proposeSecondKey() private returns (uint64) {
        (Roster memory next, bytes[] memory possessions) = _roster(secondKey);
        _order(abi.encodeCall(Committee.proposeKey, (next, possessions)), "");
        return committee.keyReadyAt();
    }

    function _order(bytes memory data, bytes4 refusal) private {
        Call memory call = _call(address(committee), data);
        bytes memory signature = _sign(call, THREE);
        if (refusal != 0) vm.expectRevert(refusal);
        committee.execute(call, THREE, signature);
    }

    function _refuse(Call memory call, bytes memory signature, bytes memory reason) private {
        vm.expectRevert(reason);
        committee.execute(call, THREE, signature);
    }

    function _freeze(PolicyEngine target) private view returns (Call memory) {
        return _call(address(target), abi.encodeCall(HolderList.updateList, (target.listRoot(), 7, "", true)));
    }

    function _call(address target, bytes memory data) private view returns (Call memory) {
        uint64 deadline = uint64(vm.getBlockTimestamp()) + 1 hours;
        return Call({target: target, data: data, nonce: committee.nonces(target), deadline: deadline});
    }

    function _sign(Call memory call, uint256 signers) private view returns (bytes memory) {
        uint256 sum;
        for (uint256 i; i < 5; ++i) {
            sum += ((signers >> i) & 1) * secrets[i];
        }
        return BlsSigner.sign(sum, committee.digestOf(call));
    }

    function _assertKey(PolicyEngine target, uint256[2] memory key, uint32 epoch) private view {
        (uint256 x, uint256 y, uint32 current) = target.auditorKey();
        assertEq(abi.encode(x, y, current), abi.encode(key, epoch));
    }
}
