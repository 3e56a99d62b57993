// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Circuit, IGovernance, Role, Roles} from "../../../contracts/interfaces/IGovernance.sol";
import {IVault} from "../../../contracts/interfaces/IVault.sol";
import {MockEngine} from "../mocks/MockEngine.sol";
import {VaultFixture} from "./VaultFixture.sol";

contract GovernanceTest is VaultFixture {
    function test_startsWithSixCircuitsAndFourHolders() public view {
        Circuit[] memory circuits = vault.circuits();
        assertEq(circuits.length, 6);
        assertEq(abi.encode(circuits[0]), abi.encode(1, verifiers[0], 2, 3, 0, true));
        assertEq(abi.encode(circuits[5]), abi.encode(6, verifiers[5], 2, 16, 34, true));
        assertEq(
            abi.encode(_holder(0), _holder(1), _holder(2), _holder(3)), abi.encode(ADMIN, MAINTAINER, COUNCIL, TREASURY)
        );
        assertEq(vault.deployedAt(), block.number);
    }

    function test_refusesToDeployWithoutAHolderOrWithAnotherHasher() public {
        (address two, address four) = (spec.POSEIDON_2(), spec.POSEIDON_4());
        _refusesDeployment(four, four, _roles(), _error(IVault.InvalidHasher.selector, four));
        _refusesDeployment(two, two, _roles(), _error(IVault.InvalidHasher.selector, two));
        Roles[3] memory roles = [_roles(), _roles(), _roles()];
        (roles[0].admin, roles[1].council, roles[2].treasury) = (address(0), address(0), address(0));
        _refusesDeployment(two, four, roles[0], _error(IGovernance.VacantRole.selector, 0));
        _refusesDeployment(two, four, roles[1], _error(IGovernance.VacantRole.selector, 2));
        _refusesDeployment(two, four, roles[2], _error(IGovernance.VacantRole.selector, 3));
    }

    function test_keepsEachPowerToItsRole() public {
        _only(Role.Admin, abi.encodeCall(IGovernance.registerToken, (PAYEE, PAYEE, true)));
        _only(Role.Maintainer, abi.encodeCall(IGovernance.proposeCircuit, (verifiers[0])));
        _only(Role.Maintainer, abi.encodeCall(IGovernance.proposeRetirement, (1)));
        _only(Role.Maintainer, abi.encodeCall(IGovernance.cancelProposal, (1)));
        _only(Role.Maintainer, abi.encodeCall(IGovernance.enactProposal, (1)));
        _only(Role.Maintainer, abi.encodeCall(IGovernance.renounceMaintainer, ()));
        _only(Role.Council, abi.encodeCall(IGovernance.pause, (1)));
        _only(Role.Council, abi.encodeCall(IGovernance.unpause, ()));
        _only(Role.Treasury, abi.encodeCall(IGovernance.setFees, (1, 1)));
        _only(Role.Treasury, abi.encodeCall(IGovernance.setCap, (asset, 1)));
        _only(Role.Treasury, abi.encodeCall(IGovernance.collectFees, (asset, PAYEE, 1)));
        for (uint8 i; i < 4; ++i) {
            _only(Role(i), abi.encodeCall(IGovernance.offerRole, (Role(i), PAYEE)));
        }
    }

    function test_handsARoleOverInTwoSteps() public {
        vm.prank(COUNCIL);
        vault.offerRole(Role.Council, PAYEE);
        assertEq(vault.holderOf(Role.Council), COUNCIL);
        vm.expectRevert(_error(IGovernance.NotNominee.selector, 2, uint160(address(this))));
        vault.acceptRole(Role.Council);
        vm.prank(PAYEE);
        vault.acceptRole(Role.Council);
        assertEq(vault.holderOf(Role.Council), PAYEE);
        assertEq(vault.nomineeOf(Role.Council), address(0));
    }

    function test_renouncingEndsTheOfferAndTheProposals() public {
        vm.startPrank(MAINTAINER);
        vault.offerRole(Role.Maintainer, MAINTAINER);
        vault.proposeCircuit(verifiers[0]);
        vault.renounceMaintainer();
        skip(14 days);
        vm.expectRevert(_error(IGovernance.NotNominee.selector, 1, uint160(MAINTAINER)));
        vault.acceptRole(Role.Maintainer);
        vm.expectRevert(_error(IGovernance.NotRoleHolder.selector, 1, uint160(MAINTAINER)));
        vault.enactProposal(7);
    }

    function test_boundsAPauseAndCoolsDownAfterIt() public {
        vm.startPrank(COUNCIL);
        vm.expectRevert(_error(IGovernance.InvalidPause.selector, 7 days + 1, 7 days));
        vault.pause(7 days + 1);
        vm.expectRevert(_error(IGovernance.InvalidPause.selector, 0, 7 days));
        vault.pause(0);
        vault.pause(7 days);
        uint256 readyAt = vm.getBlockTimestamp() + 21 days;
        vm.warp(readyAt - 1);
        vm.expectRevert(_error(IGovernance.CoolingDown.selector, readyAt));
        vault.pause(1);
        skip(1);
        vault.pause(1);
    }

    function test_coolsDownFromAnEarlyEnd() public {
        vm.startPrank(COUNCIL);
        vault.pause(7 days);
        skip(1 days);
        vault.unpause();
        vault.checkWithdrawal(asset, PAYEE, 1);
        vm.expectRevert(_error(IGovernance.NotPaused.selector));
        vault.unpause();
        vm.expectRevert(_error(IGovernance.CoolingDown.selector, vm.getBlockTimestamp() + 14 days));
        vault.pause(1);
    }

    function test_addsACircuitAfter14UnpausedDays() public {
        vm.prank(MAINTAINER);
        assertEq(vault.proposeCircuit(verifiers[0]), 7);
        assertEq(vault.proposalDueAt(7), vault.unpausedTime() + 14 days);
        vm.startPrank(COUNCIL);
        vault.pause(7 days);
        skip(3 days);
        vault.unpause();
        vm.startPrank(MAINTAINER);
        skip(14 days - 1);
        vm.expectRevert(_error(IGovernance.ProposalNotDue.selector, 7, 1));
        vault.enactProposal(7);
        assertFalse(vault.circuits()[6].active);
        skip(1);
        vault.enactProposal(7);
        assertTrue(vault.circuits()[6].active);
        vm.expectRevert(_error(IGovernance.NoProposal.selector, 7));
        vault.enactProposal(7);
    }

    function test_cannotEnactACancelledProposal() public {
        vm.startPrank(MAINTAINER);
        vault.proposeRetirement(1);
        vault.cancelProposal(1);
        skip(14 days);
        vm.expectRevert(_error(IGovernance.NoProposal.selector, 1));
        vault.enactProposal(1);
    }

    function test_retiresAllButTheLastCircuitOfEachFamily() public {
        vm.startPrank(MAINTAINER);
        for (uint16 id = 1; id <= 6; ++id) {
            vault.proposeRetirement(id);
        }
        skip(14 days);
        for (uint16 id = 1; id <= 6; ++id) {
            if (id % 3 == 0) vm.expectRevert(_error(IGovernance.LastCircuitOfFamily.selector, id));
            vault.enactProposal(id);
        }
        vm.expectRevert(_error(IGovernance.InactiveCircuit.selector, 1));
        vault.proposeRetirement(1);
        _refuses(_transfer(), _error(IGovernance.InactiveCircuit.selector, 1));
        _execute(_operation(SPLIT, 1));
    }

    function test_refusesAVerifierOfAnImpossibleShape() public {
        address[3] memory bad = [PAYEE, address(_verifier(0, 2, 0)), address(_verifier(2, 32, 0))];
        vm.startPrank(MAINTAINER);
        for (uint256 i; i < bad.length; ++i) {
            vm.expectRevert(_error(IGovernance.InvalidVerifier.selector, bad[i]));
            vault.proposeCircuit(bad[i]);
        }
    }

    function test_registersAtMost256Circuits() public {
        vm.startPrank(MAINTAINER);
        for (uint256 i = 6; i < 256; ++i) {
            vault.proposeCircuit(verifiers[0]);
        }
        vm.expectRevert(_error(IGovernance.TooManyCircuits.selector, 256));
        vault.proposeCircuit(verifiers[0]);
    }

    function test_boundsTheFees() public {
        _setFees(100, 100);
        vm.expectRevert(_error(IGovernance.FeeTooHigh.selector, 100));
        _setFees(101, 100);
        vm.expectRevert(_error(IGovernance.FeeTooHigh.selector, 100));
        _setFees(100, 101);
    }

    function test_collectsTheFeesAndNoMore() public {
        _setFees(100, 0);
        _deposit(erc20, 1000);
        vm.startPrank(TREASURY);
        vm.expectRevert(_error(IVault.BalanceExceeded.selector, asset, 11, 10));
        vault.collectFees(asset, PAYEE, 11);
        vault.collectFees(asset, PAYEE, 6);
        assertEq(abi.encode(coin.balanceOf(PAYEE), _uncollected(asset), _balance(asset)), abi.encode(6, 4, FUNDS + 990));

        vm.startPrank(COUNCIL);
        vault.pause(60);
        vm.startPrank(TREASURY);
        vm.expectRevert(_error(IGovernance.Paused.selector, block.timestamp + 60));
        vault.collectFees(asset, PAYEE, 4);
    }

    function test_letsNotesLeaveUnderACapOfZero() public {
        vm.startPrank(TREASURY);
        vault.setCap(asset, 0);
        vm.expectRevert(_error(IVault.UnknownAsset.selector, 2));
        vault.setCap(2, 0);
        _execute(_withdrawal(asset, 5, PAYEE));
        assertEq(coin.balanceOf(PAYEE), 5);
    }

    function test_startsANewAssetAtEachBinding() public {
        MockEngine engine = _bind(address(coin), false);
        assertEq(vault.assetIdOf(erc20), 0);
        assertEq(_deposit(erc20, 1), 2);
        vm.prank(ADMIN);
        vault.registerToken(address(coin), address(engine), true);
        assertEq(_deposit(erc20, 1), 2 ** 48 + 3);
        assertEq(vault.engineOf(1), address(engine));
        assertEq(vault.assetOf(asset).engine, address(0));
    }

    function test_refusesABindingThatChangesNothingOrFollowsARegulatedOne() public {
        bytes memory reason = _error(IGovernance.AlreadyRegistered.selector, address(coin));
        _refusesBinding(address(_bind(address(coin), false)), false, reason);
        _refusesBinding(address(_bind(address(coin), true)), true, reason);
        _refusesBinding(address(_newEngine(address(coin))), false, reason);
        _refusesBinding(address(_newEngine(address(coin))), true, reason);
    }

    function test_refusesAnotherTokensEngine() public {
        address[2] memory engines = [address(0), address(_newEngine(PAYEE))];
        for (uint256 i; i < engines.length; ++i) {
            _refusesBinding(
                engines[i], true, _error(IGovernance.WrongEngine.selector, uint160(engines[i]), uint160(address(coin)))
            );
        }
    }

    function _holder(uint8 role) private view returns (address) {
        return vault.holderOf(Role(role));
    }

    function _only(Role role, bytes memory data) private {
        for (uint8 other; other < 4; ++other) {
            if (Role(other) == role) continue;
            address caller = _holder(other);
            vm.prank(caller);
            (bool ok, bytes memory reason) = address(vault).call(data);
            assertFalse(ok);
            assertEq(reason, _error(IGovernance.NotRoleHolder.selector, uint8(role), uint160(caller)));
        }
    }

    function _refusesBinding(address engine, bool regulated, bytes memory reason) private {
        vm.expectRevert(reason);
        vm.prank(ADMIN);
        vault.registerToken(address(coin), engine, regulated);
    }

    function _refusesDeployment(address two, address four, Roles memory roles, bytes memory reason) private {
        bytes memory code = bytes.concat(vm.getCode("Vault.sol:Vault"), abi.encode(verifiers, two, four, roles));
        vm.expectRevert(reason);
        this.create(code);
    }

    function create(bytes memory code) external {
        // Solidity has no other way to deploy raw code, or to pass on its constructor's error.
        assembly {
            if iszero(create(0, add(code, 32), mload(code))) {
                returndatacopy(0, 0, returndatasize())
                revert(0, returndatasize())
            }
        }
    }
}
