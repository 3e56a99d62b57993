// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {IVault, Token} from "../interfaces/IVault.sol";
import {BlankNote, Holdings} from "./Holdings.sol";

/// @notice Stands for a word that is known only when the recipe runs.
enum Blank {
    /// The runner's own address, written into the calldata.
    Runner,
    /// The runner's balance of `results[result].token`, written into the calldata.
    Balance,
    /// That balance, sent as the call's value.
    Value
}

struct Fill {
    Blank blank;
    uint16 offset;
    uint8 result;
}

/// @notice The runner must hold at least `minimum` of `results[result].token`.
struct Floor {
    uint8 result;
    uint256 minimum;
}

/// @param floors Checked after the call, since a later call that spends a whole balance would hide a shortfall.
/// @param gas Exactly what the call gets, so that its outcome does not depend on the submitter.
struct Call {
    address target;
    uint256 value;
    uint32 gas;
    bytes data;
    Fill[] fills;
    Floor[] floors;
}

/// @notice All that the runner ends with of `token` is deposited into `note`. It must be `minimum` or more.
struct Result {
    Token token;
    uint256 minimum;
    BlankNote note;
}

struct Recipe {
    Call[] calls;
    Result[] results;
}

/// @notice Makes one recipe's calls, at an address that no other recipe ever has.
/// @dev On a shared address, one recipe could leave an approval or a debt that robs the next.
contract RecipeRunner is Holdings {
    /// @dev Covers what a call costs before its own gas is set aside: a cold address, a value and a new account.
    uint256 private constant CALL_OVERHEAD = 45_000;

    address private immutable ADAPTER = msg.sender;

    error NotAdapter(address caller);
    error NotEnoughGas(uint256 needed);
    error FillOutOfRange(uint256 step, uint16 offset);
    error NotAContract(uint256 step, address target);
    error CallFailed(uint256 step, bytes reason);
    error BelowMinimum(address token, uint256 amount, uint256 minimum);

    constructor(IVault vault) Holdings(vault) {}

    receive() external payable {}

    function run(Recipe calldata recipe) external {
        require(msg.sender == ADAPTER, NotAdapter(msg.sender));
        for (uint256 i; i < recipe.calls.length; i++) {
            _call(i, recipe.calls[i], recipe.results);
            Floor[] calldata floors = recipe.calls[i].floors;
            for (uint256 k; k < floors.length; k++) {
                _requireHeld(recipe.results[floors[k].result].token, floors[k].minimum);
            }
        }
        for (uint256 i; i < recipe.results.length; i++) {
            Result calldata result = recipe.results[i];
            uint256 amount = _requireHeld(result.token, result.minimum);
            if (amount != 0) _deposit(result.token, result.note, amount);
        }
    }

    function _requireHeld(Token calldata token, uint256 minimum) private view returns (uint256 amount) {
        amount = _balanceOf(token);
        require(amount >= minimum, BelowMinimum(token.token, amount, minimum));
    }

    function _call(uint256 step, Call calldata call, Result[] calldata results) private {
        (bytes memory data, uint256 value) = _fill(step, call, results);
        // A call to an empty address would succeed and do nothing.
        require(data.length == 0 || call.target.code.length != 0, NotAContract(step, call.target));
        uint256 needed = uint256(call.gas) * 64 / 63 + CALL_OVERHEAD;
        require(gasleft() >= needed, NotEnoughGas(needed));
        (bool success, bytes memory reason) = call.target.call{gas: call.gas, value: value}(data);
        require(success, CallFailed(step, reason));
    }

    function _fill(uint256 step, Call calldata call, Result[] calldata results)
        private
        view
        returns (bytes memory data, uint256 value)
    {
        (data, value) = (call.data, call.value);
        for (uint256 i; i < call.fills.length; i++) {
            Fill calldata fill = call.fills[i];
            uint256 word = fill.blank == Blank.Runner ? uint160(address(this)) : _balanceOf(results[fill.result].token);
            if (fill.blank == Blank.Value) {
                value = word;
                continue;
            }
            uint256 offset = fill.offset;
            require(offset + 32 <= data.length, FillOutOfRange(step, fill.offset));
            // Solidity cannot write a word into `bytes`. The line above keeps it in bounds.
            assembly ("memory-safe") {
                mstore(add(add(data, 32), offset), word)
            }
        }
    }
}
