// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Circuit, IGovernance, Role} from "../../../contracts/interfaces/IGovernance.sol";
import {Operation} from "../../../contracts/interfaces/IVault.sol";
import {VaultFixture} from "../vault/VaultFixture.sol";

/// @notice Four hostile role holders, who try every power with any argument. It keeps its own clock.
contract RolesHandler is VaultFixture {
    uint256 private unpausedSeconds;
    uint256 private pausedStreak;
    uint256 private unpausedStreak = 14 days;
    mapping(uint16 id => uint256) private proposedAt;
    mapping(uint16 id => bool) private active;
    uint256 private owed = FUNDS;

    function setUp() public override {
        super.setUp();
        for (uint16 id = 1; id <= 6; ++id) {
            active[id] = true;
        }
    }

    function wait(uint32 seed) external {
        uint256 duration = seed % 12 days;
        uint256 time = vm.getBlockTimestamp();
        uint256 left = vault.pausedUntil() > time ? vault.pausedUntil() - time : 0;
        uint256 paused = left < duration ? left : duration;
        pausedStreak += paused;
        unpausedStreak += duration - paused;
        unpausedSeconds += duration - paused;
        vm.warp(time + duration);
    }

    function pause(uint32 duration) external {
        if (!_try(Role.Council, abi.encodeCall(IGovernance.pause, (duration % 9 days)))) return;
        assertGe(unpausedStreak, 14 days, "paused within the cool-down");
        (pausedStreak, unpausedStreak) = (0, 0);
    }

    function unpause() external {
        _try(Role.Council, abi.encodeCall(IGovernance.unpause, ()));
    }

    function propose(uint16 seed) external {
        uint16 id = seed % 9;
        if (id == 0) {
            id = uint16(vault.circuits().length + 1);
            if (!_try(Role.Maintainer, abi.encodeCall(IGovernance.proposeCircuit, (verifiers[seed % 6])))) return;
        } else if (!_try(Role.Maintainer, abi.encodeCall(IGovernance.proposeRetirement, (id)))) {
            return;
        }
        proposedAt[id] = unpausedSeconds + 1;
    }

    function enactAll() external {
        for (uint16 id = 1; id <= 9; ++id) {
            if (!_try(Role.Maintainer, abi.encodeCall(IGovernance.enactProposal, (id)))) continue;
            assertGt(proposedAt[id], 0, "enacted without a proposal");
            assertGe(unpausedSeconds + 1 - proposedAt[id], 14 days, "enacted early");
            (active[id], proposedAt[id]) = (!active[id], 0);
        }
    }

    function useTreasury(uint8 depositBps, uint8 withdrawalBps, uint24 cap, uint16 amount) external {
        _try(Role.Treasury, abi.encodeCall(IGovernance.setFees, (depositBps, withdrawalBps)));
        _try(Role.Treasury, abi.encodeCall(IGovernance.setCap, (asset, cap)));
        _try(Role.Treasury, abi.encodeCall(IGovernance.collectFees, (asset, TREASURY, amount % 8)));
    }

    function bindAHostileEngine(bool regulated) external {
        address engine = address(_newEngine(address(coin)));
        _try(Role.Admin, abi.encodeCall(IGovernance.registerToken, (address(coin), engine, regulated)));
        vm.etch(engine, hex"fe");
    }

    function handOver(uint8 seed, address nominee) external {
        Role role = Role(seed % 4);
        if (nominee == address(0)) return;
        assertTrue(_try(role, abi.encodeCall(IGovernance.offerRole, (role, nominee))));
        vm.prank(nominee);
        vault.acceptRole(role);
    }

    /// @dev Whatever the roles have done, a holder can leave while the vault is not paused, for at most 1%.
    function withdraw() external {
        if (vm.getBlockTimestamp() < vault.pausedUntil()) return;
        Circuit[] memory circuits = vault.circuits();
        uint256 i;
        while (!circuits[i].active || circuits[i].auditLength != 0) ++i;
        Circuit memory circuit = circuits[i];

        Operation memory operation = _withdrawal(asset, 1000, PAYEE);
        operation.joinsplits[0].circuit = circuit.id;
        operation.joinsplits[0].nullifiers = _slots(circuit.inputs, 1);
        operation.joinsplits[0].commitments = _slots(circuit.outputs, 0);
        operation.joinsplits[0].publicValue = 1010;
        _execute(_prove(operation));
        owed -= 1010;
    }

    function checkNoRoleMovesNotes() external view {
        assertEq(_balance(asset), owed);
        assertEq(coin.balanceOf(address(vault)), owed + _uncollected(asset));
    }

    function checkBounds() external view {
        (uint256 depositBps, uint256 withdrawalBps) = vault.fees();
        assertLe(depositBps, 100);
        assertLe(withdrawalBps, 100);
        assertLe(pausedStreak, 7 days);
        assertEq(vault.unpausedTime(), 1_800_000_000 + unpausedSeconds);

        Circuit[] memory circuits = vault.circuits();
        uint256[2] memory inFamily;
        for (uint256 i; i < circuits.length; ++i) {
            assertEq(circuits[i].active, active[circuits[i].id]);
            if (circuits[i].active) ++inFamily[circuits[i].auditLength == 0 ? 0 : 1];
        }
        assertGt(inFamily[0] * inFamily[1], 0, "a family has no circuit");
    }

    function _try(Role role, bytes memory data) private returns (bool ok) {
        vm.prank(vault.holderOf(role));
        (ok,) = address(vault).call(data);
    }
}
