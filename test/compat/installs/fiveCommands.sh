#!/usr/bin/env bash
# The README's five commands, on the installed packages alone.
set -euo pipefail
export SOTTO_HOME=$PWD/home SOTTO_PASSWORD='a test password'
sotto() { npx --no -- sotto "$@"; }

sotto deploy local --rpc-url "$RPC_URL" --token "$TOKEN" --explorer explorer --yes
sotto wallet create payer > /dev/null
payee=$(sotto wallet create payee --json | grep -o 'sotto1[a-z0-9]*')
sotto deposit 100 EUR --wallet payer --yes
sotto send 30 EUR --to "$payee" --wallet payer --yes

sotto balance --wallet payee --json | grep '"available":"30000000000000000000"'
grep -q 'contract Vault' explorer/Vault.input.json
