// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {TestMultiToken} from "../contracts/testing/TestMultiToken.sol";
import {TestNft} from "../contracts/testing/TestNft.sol";
import {TestToken} from "../contracts/testing/TestToken.sol";
import {DepositSteps} from "./base/DepositSteps.sol";
import {PolicySteps} from "./base/PolicySteps.sol";
import {VaultSteps} from "./base/VaultSteps.sol";

/// @notice Every step in a row: the vault and, on a local chain or with `SOTTO_TEST_TOKENS`, the devnet's tokens.
contract SetupAll is VaultSteps, PolicySteps, DepositSteps {
    uint256 private constant SUPPLY = 1_000_000_000;
    uint256 private constant NFT_COUNT = 8;

    function run() external {
        _begin();
        _deployVault();
        if (_flag("TEST_TOKENS", _isLocal())) _deployTestTokens();
        if (_has("DEPOSIT_TO")) {
            _approve("USD", _number("AMOUNT"));
            _deposit("USD", _number("AMOUNT"), _text("DEPOSIT_TO"));
        }
        _finish();
    }

    function _deployTestTokens() private {
        _deployToken("Test Dollar", "USD", 6);
        _deployToken("Test Gold", "GOLD", 18);
        _deployToken("Test Bond", "BOND", 2);
        TestNft art = TestNft(_record(tokens, "ART", _create("TestNft", "")));
        for (uint256 id = 1; id <= NFT_COUNT; ++id) {
            art.mint(sender, id);
        }
        TestMultiToken(_record(tokens, "ITEM", _create("TestMultiToken", ""))).mint(sender, 1, SUPPLY);

        _deployEngine("USD", false);
        _deployEngine("BOND", true);
        if (!_isAdmin()) return _say("USD and BOND have no policy until the admin runs RegisterToken for each.");
        _register("USD", false);
        _register("BOND", true);
    }

    function _deployToken(string memory name, string memory symbol, uint8 decimals) private {
        address token = _record(tokens, symbol, _create("TestToken", abi.encode(name, symbol, decimals)));
        TestToken(token).mint(sender, SUPPLY * 10 ** decimals);
    }
}
