// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {DepositNote, Operation} from "../../../contracts/interfaces/IVault.sol";
import {VaultFixture} from "./VaultFixture.sol";

/// @notice Pins the vault's own gas in snapshots/Vault.json. The verifier is a mock, so no pairing is counted;
/// bench/gas.ts measures whole transactions.
/// forge-config: default.isolate = true
contract GasTest is VaultFixture {
    function setUp() public override {
        super.setUp();
        // Past the first use of each slot of the lower levels.
        for (uint256 i; i < 2; ++i) {
            _send(erc20, _notes(i == 0 ? 62 : 21, 1), 0);
        }
    }

    function test_fitsTheCodeSizeLimit() public view {
        // Another project's compiler adds a metadata hash, of 41 bytes.
        assertLe(address(vault).code.length, 24_576 - 41);
    }

    function test_deposit() public {
        DepositNote[] memory notes = _notes(1, 5);
        notes[0].ciphertext = _ciphertexts(1);
        _send(erc20, notes, 0);
        vm.snapshotGasLastCall("Vault", "deposit");
    }

    function test_transfer() public {
        _snapshot(_transfer(), 2, "transfer");
    }

    function test_withdrawal() public {
        _snapshot(_withdrawal(asset, 5, PAYER), 2, "withdrawal");
    }

    function test_regulatedTransfer() public {
        _bind(address(coin), true);
        _snapshot(_operation(REGULATED_TRANSFER, 1), 2, "regulated transfer");
    }

    function test_split() public {
        Operation memory operation = _operation(SPLIT, 1);
        operation.joinsplits[0].commitments = _slots(16, 16);
        _snapshot(operation, 16, "split into 16");
    }

    function test_atomicBatch() public {
        _snapshotBatch(true, "atomic batch of 16");
    }

    function test_bestEffortBatch() public {
        _snapshotBatch(false, "best-effort batch of 16");
    }

    function _snapshot(Operation memory operation, uint256 notes, string memory name) private {
        operation.joinsplits[0].ciphertexts = _ciphertexts(notes);
        _execute(_prove(operation));
        vm.snapshotGasLastCall("Vault", name);
    }

    function _snapshotBatch(bool atomic, string memory name) private {
        Operation[] memory operations = new Operation[](16);
        for (uint256 i; i < 16; ++i) {
            operations[i] = _transfer();
            operations[i].joinsplits[0].ciphertexts = _ciphertexts(2);
            _prove(operations[i]);
        }
        vault.executeBatch(operations, atomic);
        vm.snapshotGasLastCall("Vault", name);
        assertEq(_size(), 84 + 32);
    }

    function _ciphertexts(uint256 notes) private pure returns (bytes memory data) {
        data = new bytes(185 * notes);
        for (uint256 i; i < data.length; ++i) {
            data[i] = 0xcc;
        }
    }
}
