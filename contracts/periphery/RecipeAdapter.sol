// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {IVault, Operation} from "../interfaces/IVault.sol";
import {Recipe, RecipeRunner} from "./RecipeRunner.sol";

/// @notice Withdraws, calls other contracts and deposits the results again, all or nothing.
/// @dev The operation names this contract as its submitter and the recipe's hash as its context, so its proofs bind
/// every call. Its payouts go to that recipe's own runner: this contract never holds a token or grants an approval.
contract RecipeAdapter is ReentrancyGuardTransient {
    uint256 private constant MAX_CALLS = 32;
    uint256 private constant MAX_RESULTS = 16;

    IVault public immutable VAULT;
    address public immutable RUNNER_CODE;

    /// @notice The operation was proved for another recipe, or could also be submitted without one.
    error RecipeNotBound(bytes32 recipeHash);
    error RecipeTooLong(uint256 maxCalls, uint256 maxResults);

    constructor(IVault vault) {
        VAULT = vault;
        RUNNER_CODE = address(new RecipeRunner(vault));
    }

    function run(Operation calldata operation, Recipe calldata recipe) external nonReentrant {
        require(
            recipe.calls.length <= MAX_CALLS && recipe.results.length <= MAX_RESULTS,
            RecipeTooLong(MAX_CALLS, MAX_RESULTS)
        );
        bytes32 recipeHash = keccak256(abi.encode(recipe));
        require(operation.submitter == address(this) && operation.context == recipeHash, RecipeNotBound(recipeHash));
        // Someone who copies a recipe to take its address first only runs the same calls into the same notes.
        address runner = runnerOf(recipeHash);
        if (runner.code.length == 0) Clones.cloneDeterministic(RUNNER_CODE, recipeHash);
        VAULT.execute(operation);
        RecipeRunner(payable(runner)).run(recipe);
    }

    function runnerOf(bytes32 recipeHash) public view returns (address) {
        return Clones.predictDeterministicAddress(RUNNER_CODE, recipeHash);
    }
}
