import { defaultProver } from '@sotto/prover'
import {
  addressAt,
  createMnemonic,
  createSottoClient,
  decodeEvents,
  keysFromMnemonic,
  type Prover,
  type SottoClient,
  type SottoConfig,
  type TaskOptions,
} from '@sotto/sdk'
import type { Devnet } from '@sotto/sdk/testing'
import type { Hex } from 'viem'
import type { Session } from '../../program/session.js'
import { describeChain, sideBySide } from './views.js'

export type Actor = SottoClient & { name: string; address: string }

type PlayedScene = {
  name: string
  txHash?: Hex
  gasUsed?: bigint
  provingMilliseconds?: number
  wallets: string[]
  chain: string[]
}

/** What a step did. `chain` is for a step that sent nothing; otherwise that side is read from the receipt. */
type Scene = { txHash?: Hex | null; wallets: string[]; chain?: string[] }

export type Stage = {
  devnet: Devnet
  prover: Prover
  steps: PlayedScene[]
  task: TaskOptions
  /** A wallet with fresh keys. By default the devnet's first account pays its gas. */
  actor(name: string, config?: Partial<SottoConfig>): Actor
  say(text: string): void
  act(title: string): void
  step(name: string, play: () => Promise<Scene>): Promise<void>
  defer: Session['defer']
}

export function createStage(session: Session, devnet: Devnet): Stage {
  const { vault, client, deployment } = devnet
  const steps: PlayedScene[] = []
  const say = (text: string): void => (session.flags.json ? undefined : session.print(undefined, text))
  // The steps are the story, so only work that can take long on a first run is reported beside them.
  const task: TaskOptions = {
    signal: session.task.signal,
    onProgress: (progress) =>
      (process.stderr.isTTY || FIRST_RUN_STEPS.includes(progress.step)) && session.task.onProgress(progress),
  }
  let provingMilliseconds: number | undefined
  const prover = timed(defaultProver(), (milliseconds) => {
    provingMilliseconds = milliseconds
  })

  return {
    devnet,
    prover,
    steps,
    task,
    say,
    defer: session.defer,
    actor(name, config) {
      const keys = keysFromMnemonic(createMnemonic())
      const sotto = createSottoClient({
        client,
        vault,
        contracts: deployment.contracts,
        keys,
        prover,
        ...config,
      })
      return Object.assign(sotto, { name, address: addressAt(keys) })
    },
    act: (title) =>
      say(
        `\n${`== ${title} `.padEnd(80, '=')}\n${sideBySide(['WHAT THE PARTIES SEE'], ['WHAT THE CHAIN SHOWS'])}`,
      ),
    async step(name, play) {
      provingMilliseconds = undefined
      const { txHash, wallets, chain = [] } = await play()
      const step: PlayedScene = {
        name,
        wallets,
        chain,
        ...(provingMilliseconds !== undefined && { provingMilliseconds }),
      }
      if (txHash) {
        const { gasUsed, logs, from } = await client.getTransactionReceipt({ hash: txHash })
        const shown = await describeChain(devnet, from, decodeEvents({ vault, logs }))
        Object.assign(step, { txHash, gasUsed, chain: [...shown, ...chain] })
      }
      steps.push(step)
      const costs = [
        step.gasUsed && `${step.gasUsed.toLocaleString('en-US')} gas`,
        provingMilliseconds && `proved in ${(provingMilliseconds / 1000).toFixed(2)} s`,
      ].filter(Boolean)
      say(
        `\n${steps.length}. ${name}${costs.length > 0 ? ` (${costs.join(', ')})` : ''}\n${sideBySide(wallets, step.chain)}`,
      )
    },
  }
}

const FIRST_RUN_STEPS = ['compile', 'compile-prover', 'setup', 'repair']

/** Times the witness and the proof, and leaves out the building and loading of the key. */
function timed(prover: Prover, onProved: (milliseconds: number) => void): Prover {
  return {
    get name() {
      return prover.name
    },
    key: (circuit, options) => prover.key(circuit, options),
    async prove(parameters) {
      let started = performance.now()
      const result = await prover.prove({
        ...parameters,
        onProgress(progress) {
          if (progress.step === 'witness') started = performance.now()
          parameters.onProgress?.(progress)
        },
      })
      onProved(Math.round(performance.now() - started))
      return result
    },
  }
}
