// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IGovernance, Role, Roles} from "../interfaces/IGovernance.sol";

/// @notice One holder for each role. A successor must accept, so a role cannot go to a mistyped address.
abstract contract RoleRegistry is IGovernance {
    mapping(Role => address) public holderOf;
    mapping(Role => address) public nomineeOf;

    constructor(Roles memory roles) {
        require(roles.admin != address(0), VacantRole(Role.Admin));
        require(roles.council != address(0), VacantRole(Role.Council));
        require(roles.treasury != address(0), VacantRole(Role.Treasury));
        _assign(Role.Admin, roles.admin);
        _assign(Role.Maintainer, roles.maintainer);
        _assign(Role.Council, roles.council);
        _assign(Role.Treasury, roles.treasury);
    }

    function offerRole(Role role, address nominee) external {
        _requireRole(role);
        nomineeOf[role] = nominee;
        emit RoleOffered(role, nominee);
    }

    function acceptRole(Role role) external {
        require(msg.sender == nomineeOf[role], NotNominee(role, msg.sender));
        _assign(role, msg.sender);
    }

    function renounceMaintainer() external {
        _requireRole(Role.Maintainer);
        _assign(Role.Maintainer, address(0));
    }

    function _requireRole(Role role) internal view {
        require(msg.sender == holderOf[role], NotRoleHolder(role, msg.sender));
    }

    function _assign(Role role, address holder) private {
        holderOf[role] = holder;
        delete nomineeOf[role];
        emit RoleChanged(role, holder);
    }
}
