import { proveFiles } from '@sotto/prover'
import { type Command, Option } from 'commander'
import { action, integerBetween } from '../program/action.js'

type Options = { prover?: 'native' | 'wasm' | 'snarkjs'; repeat: number }

export default function define(command: Command): void {
  command
    .description('Make a Groth16 proof from any snarkjs key and witness')
    .argument('<zkey>', 'the proving key')
    .argument('<wtns>', 'the witness')
    .addOption(
      new Option('--prover <name>', 'by default, the fastest that works here').choices([
        'native',
        'wasm',
        'snarkjs',
      ]),
    )
    .option('--repeat <n>', 'prove this many times, and time each', integerBetween(1, 10_000), 1)
    .action(
      action(async (session, zkey: string, witness: string, { prover, repeat }: Options) => {
        const result = await proveFiles({
          zkey,
          witness,
          repeat,
          signal: session.task.signal,
          ...(prover && { prover }),
        })
        const { proof, publicSignals, milliseconds } = result
        if (!session.flags.json)
          session.note(`Proved by ${result.prover} in ${milliseconds.map(Math.round).join(', ')} ms.`)
        session.print(result, JSON.stringify({ proof, publicSignals }, null, 2))
      }),
    )
}
