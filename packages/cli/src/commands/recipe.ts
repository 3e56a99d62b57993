import { planRecipe, runRecipe } from '@sotto/sdk/recipes'
import type { Command } from 'commander'
import type { Address } from 'viem'
import { openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { addRelayerOptions, type RelayerFlags } from '../chain/relayer.js'
import { showAmount, tokenInfo } from '../chain/tokens.js'
import { action, dryRunOption } from '../program/action.js'
import type { Session } from '../program/session.js'
import { approveAndRun } from '../spending/approve.js'
import { describe } from '../spending/intent.js'
import { readRecipe } from './recipe/recipeFile.js'

async function run(
  session: Session,
  path: string,
  options: RelayerFlags & { idempotencyKey?: string },
): Promise<void> {
  const chain = openChain(session)
  const { sotto } = await openSotto(session, chain, options)
  const { steps, ...parameters } = await readRecipe(chain, sotto, path)
  const { inputs, results, gas } = await planRecipe(sotto, parameters)
  const line = async (
    label: string,
    token: Address,
    amount: bigint,
  ): Promise<[string, string | undefined]> => [
    label,
    amount > 0n ? showAmount(amount, { ...(await tokenInfo(chain, token)), id: 0n }) : undefined,
  ]
  const preview = describe('Run this recipe. The chain will show its calls and amounts.', [
    ...(await Promise.all(
      inputs.map(({ token, amount, fee }) => line('Spends, with fees', token, amount + fee)),
    )),
    ...steps.map((step, i): [string, string] => [`Step ${i + 1}`, Object.values(step).flat().join(' ')]),
    ...(await Promise.all(results.map(({ token, credited }) => line('Gets at least', token, credited)))),
    ['Gas, at most', gas.toLocaleString('en')],
  ])
  const ran = await approveAndRun(session, sotto, { preview, json: { inputs, results, gas } }, (context) =>
    runRecipe(context, { ...parameters, idempotencyKey: options.idempotencyKey, ...session.task }),
  )
  if (ran)
    session.print(
      { txHash: ran.txHash, resumed: !!ran.resumed, inputs, results },
      `${ran.resumed ? 'An earlier run had done it, so it was not done again:' : 'Ran it in'} ${ran.txHash}`,
    )
}

export default function define(command: Command): void {
  addRelayerOptions(
    command.description('Withdraw, call other contracts and deposit the results, in one transaction'),
  )
    .argument('<file>', 'the recipe, as JSON')
    .option('--idempotency-key <key>', 'refuses a second run with this key')
    .addOption(dryRunOption())
    .action(action(run))
}
