// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

// A deployment can put OpenZeppelin's timelock, unchanged, in front of the vault's admin. This has it compiled.
// forge-lint: disable-next-line(unused-import)
import {TimelockController} from "@openzeppelin/contracts/governance/TimelockController.sol";
