#!/usr/bin/env bash
# Gives its arguments to `npm install` in an empty folder outside the checkout, and uses Sotto there.
set -euo pipefail
checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cd "$scratch"
echo '{ "private": true, "type": "module" }' > package.json
echo "== npm install"
npm install --loglevel=error "$@"

echo "== the demo, and the README's script"
npx --no sotto demo --json | grep -c txHash
cp "$checkout/examples/transfer.ts" transfer.js
node transfer.js | grep 25000000n

echo '== its contracts and circuits, from another project'
mkdir contracts
cat > contracts/Reader.sol <<'SOLIDITY'
// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;
import {Vault} from "@sotto/contracts/Vault.sol";
import {PolicyEngine} from "@sotto/contracts/policy/PolicyEngine.sol";
contract Reader {
    function read(Vault vault, PolicyEngine engine) external view returns (uint256) {
        return vault.deployedAt() + engine.listRoot();
    }
}
SOLIDITY
printf '[profile.default]\nsrc = "contracts"\nlibs = ["node_modules"]\noptimizer = true\noffline = true\nsolc = "%s"\nremappings = ["@sotto/=node_modules/@sotto/", "@openzeppelin/=node_modules/@openzeppelin/"]\n' "$checkout/tools/solc.cjs" > foundry.toml
FOUNDRY_OUT="$PWD/out" node "$checkout/tools/forge.mjs" build --root "$PWD" --quiet
test -s out/Reader.sol/Reader.json

echo "== a user's own token, from an empty chain to a private transfer in five commands"
cat > contracts/Euro.sol <<'SOLIDITY'
// SPDX-License-Identifier: GPL-3.0-or-later
pragma solidity ^0.8.28;
import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
contract Euro is ERC20("Euro", "EUR") {
    constructor() { _mint(msg.sender, 1000 ether); }
}
SOLIDITY
FOUNDRY_OUT="$PWD/out" node "$checkout/tools/forge.mjs" build --root "$PWD" --quiet
cp "$checkout"/test/compat/installs/{emptyChain.mjs,fiveCommands.sh} .
node emptyChain.mjs bash fiveCommands.sh

ln -s "$checkout/node_modules/hardhat" node_modules/hardhat
cat > hardhat.config.js <<HARDHAT
export default { solidity: { version: '0.8.39', path: '$checkout/node_modules/solc/soljson.js', settings: { evmVersion: 'prague', optimizer: { enabled: true } } } }
HARDHAT
"$checkout/node_modules/.bin/hardhat" compile --quiet
test -s artifacts/contracts/Reader.sol/Reader.json

printf 'pragma circom 2.2.0;\ninclude "@sotto/circuits/commitment.circom";\ncomponent main = Commitment();\n' > mine.circom
npx --no circom2 mine.circom --r1cs -l node_modules | grep 'non-linear constraints'

echo '== the React example, on the installed packages'
npm install --loglevel=error @tanstack/react-query@5 react@19 react-dom@19 viem@2 wagmi@3
cp -r "$checkout"/examples/react/{index.html,src,vite.config.js} .
SOTTO_REACT_EXAMPLE=$scratch node "$checkout/node_modules/vitest/vitest.mjs" run --root "$checkout" test/e2e/web/example.test.ts

echo 'The install works.'
