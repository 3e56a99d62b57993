import { fork } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { type RelayerOptions, startRelayer } from '@sotto/relayer'
import { createWalletClient, type Hex, http } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'

type Instance = Omit<RelayerOptions, 'client'> & { rpcUrl: string; privateKey: Hex }

const ROLE = 'relayer-instance'

/** A relayer in a process of its own, which ends with its parent. */
export async function spawnInstance(instance: Instance) {
  const child = fork(fileURLToPath(import.meta.url), [ROLE], { execArgv: ['--import', 'tsx'] })
  const exited = once(child, 'exit')
  child.send(instance)
  const [url] = await Promise.race([once(child, 'message'), exited])
  if (typeof url !== 'string') throw new Error('The instance did not start')
  return {
    url,
    isAlive: () => child.exitCode === null && child.signalCode === null,
    async kill() {
      child.kill('SIGKILL')
      await exited
    },
  }
}

if (process.argv[2] === ROLE) {
  process.on('disconnect', () => process.exit())
  const [{ rpcUrl, privateKey, ...options }] = (await once(process, 'message')) as [Instance]
  const client = createWalletClient({ account: privateKeyToAccount(privateKey), transport: http(rpcUrl) })
  process.send!((await startRelayer({ ...options, client })).url)
}
