// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {DepositNote, IVault, Joinsplit, Operation, Standard, Token} from "../../../contracts/interfaces/IVault.sol";
import {TestMultiToken} from "../../../contracts/testing/TestMultiToken.sol";
import {TestNft} from "../../../contracts/testing/TestNft.sol";
import {OddToken} from "../mocks/OddToken.sol";
import {VaultFixture} from "../vault/VaultFixture.sol";

/// @notice Uses a vault at random, and keeps its own books beside the vault's. Its proofs are always accepted, as
/// a counterfeiter's would be, so it also asks for more than an asset holds and spends notes again.
contract PoolHandler is VaultFixture {
    Token[] private tokens;
    uint80[] private assets;
    mapping(uint80 asset => uint256) private owed;
    uint256[] private leaves;
    uint256[] private nullifiers;
    mapping(uint256 nullifier => bool) private seen;
    bytes28 private digest;

    function setUp() public override {
        super.setUp();
        (OddToken taxed, Token memory taxedToken) = _newCoin();
        taxed.setFee(300);
        (, Token memory art) = _newNft();
        (, Token memory item) = _newMultiToken();
        tokens.push(erc20);
        tokens.push(native);
        tokens.push(taxedToken);
        tokens.push(art);
        tokens.push(item);
        assets.push(asset);
        owed[asset] = FUNDS;
        leaves = vault.frontier();
        (, digest) = vault.state();
    }

    modifier followsRecords() {
        vm.recordLogs();
        _;
        bytes memory record = _published();
        if (record.length != 0) digest = bytes28(sha256(bytes.concat(digest, record)));
    }

    function deposit(uint8 which, uint64 seed, uint8 count) external followsRecords {
        Token memory token = tokens[which % tokens.length];
        bool isNft = token.standard == Standard.ERC721;
        if (isNft && _held(token) == 1) return;
        DepositNote[] memory notes = isNft ? _notes(1, 1) : _notes(1 + count % 5, 1 + uint256(seed));
        uint256 total = notes.length * notes[0].amount;
        (address engine,) = vault.policyOf(token.token);
        for (uint256 i; i < notes.length; ++i) {
            notes[i].blinding = uint160(engine);
        }
        uint256 before = _held(token);
        _send(token, notes, token.standard == Standard.Native ? total : 0);

        uint256 credited = _held(token) - before;
        (uint256 bps,) = vault.fees();
        if (token.standard <= Standard.ERC20) credited -= credited * bps / 10_000;
        uint80 id = vault.assetIdOf(token);
        if (id > assets.length) assets.push(id);
        owed[id] += credited;
        for (uint256 i; i < notes.length; ++i) {
            uint256 value = credited * (i + 1) / notes.length - credited * i / notes.length;
            leaves.push(spec.commitment(notes[i].key, id, value));
        }
    }

    function execute(uint256 seed) external followsRecords {
        Operation memory operation = _random(seed);
        try vault.execute(operation) {
            _book(operation);
        } catch (bytes memory reason) {
            _assertExpected(reason);
        }
    }

    function executeBatch(uint256[3] calldata seeds, bool atomic, bool repeat) external followsRecords {
        Operation[] memory operations = new Operation[](3);
        for (uint256 i; i < 3; ++i) {
            operations[i] = i == 2 && repeat ? operations[0] : _random(seeds[i]);
        }
        try vault.executeBatch(operations, atomic) returns (bool[] memory executed) {
            for (uint256 i; i < 3; ++i) {
                if (executed[i]) _book(operations[i]);
            }
        } catch (bytes memory reason) {
            assertTrue(atomic, "a best-effort batch sank");
            _assertExpected(reason);
        }
    }

    function setFees(uint8 depositBps, uint8 withdrawalBps) external {
        _setFees(depositBps % 101, withdrawalBps % 101);
    }

    function collectFees(uint8 which) external {
        uint80 id = assets[which % assets.length];
        uint256 amount = _uncollected(id);
        if (amount == 0) return;
        vm.prank(TREASURY);
        vault.collectFees(id, TREASURY, amount);
    }

    function bind(uint8 which) external {
        _bind(tokens[which % tokens.length].token, false);
    }

    /// @dev Equality: the vault neither owes more than it holds, nor holds anything that is owed to nobody.
    function checkSolvency() external view {
        for (uint256 t; t < tokens.length; ++t) {
            uint256 claims;
            for (uint256 i; i < assets.length; ++i) {
                if (vault.assetOf(assets[i]).token != tokens[t].token) continue;
                assertEq(_balance(assets[i]), owed[assets[i]]);
                claims += owed[assets[i]] + _uncollected(assets[i]);
            }
            assertEq(_held(tokens[t]), claims);
        }
    }

    function checkState() external view {
        (uint32 size, bytes28 actual) = vault.state();
        assertEq(size, leaves.length);
        assertEq(actual, digest);
        assertEq(vault.anchors(size), spec.anchorOf(vault.frontier()));
    }

    function checkHistory() external view {
        assertEq(vault.frontier(), spec.frontierOf(leaves));
        for (uint256 i; i < nullifiers.length; ++i) {
            assertTrue(vault.isSpent(nullifiers[i]));
        }
    }

    function _random(uint256 seed) private returns (Operation memory operation) {
        seed = uint256(keccak256(abi.encode(seed, leaves.length)));
        uint80 id = assets[(seed >> 8) % assets.length];
        if (seed % 3 == 0) {
            operation = _operation(uint16(1 + (seed >> 16) % 3), 1 + (seed >> 24) % 2);
        } else {
            uint128 amount = uint128(1 + (seed >> 32) % (1 + owed[id] * 5 / 4));
            operation = _withdrawal(id, amount, PAYER);
            if (vault.assetOf(id).standard <= Standard.ERC20) operation.joinsplits[0].publicValue += amount / 100;
        }
        if ((seed >> 240) % 5 == 0 && nullifiers.length != 0) {
            operation.joinsplits[0].nullifiers[1] = nullifiers[(seed >> 200) % nullifiers.length];
        }
        _prove(operation);
    }

    function _book(Operation memory operation) private {
        for (uint256 i; i < operation.joinsplits.length; ++i) {
            Joinsplit memory joinsplit = operation.joinsplits[i];
            owed[joinsplit.publicAsset] -= joinsplit.publicValue;
            for (uint256 k; k < 2; ++k) {
                assertFalse(seen[joinsplit.nullifiers[k]], "a nullifier was accepted twice");
                seen[joinsplit.nullifiers[k]] = true;
                nullifiers.push(joinsplit.nullifiers[k]);
                leaves.push(joinsplit.commitments[k]);
            }
        }
    }

    function _assertExpected(bytes memory reason) private pure {
        // Only the selector is wanted.
        // forge-lint: disable-next-line(unsafe-typecast)
        bytes4 selector = bytes4(reason);
        assertTrue(selector == IVault.AlreadySpent.selector || selector == IVault.BalanceExceeded.selector);
    }

    function _held(Token memory token) private view returns (uint256) {
        if (token.standard == Standard.Native) return address(vault).balance;
        if (token.standard == Standard.ERC20) return OddToken(token.token).balanceOf(address(vault));
        if (token.standard == Standard.ERC721) return TestNft(token.token).balanceOf(address(vault));
        return TestMultiToken(token.token).balanceOf(address(vault), token.id);
    }
}
