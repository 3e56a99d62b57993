// Starts a chain that has nothing but a user's own token, and runs its arguments with RPC_URL and TOKEN set.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { startLocalChain } from '@sotto/sdk/testing'

const { rpcUrl, accounts, stop } = await startLocalChain()
const { client, privateKey } = accounts[7]
const { abi, bytecode } = JSON.parse(readFileSync('out/Euro.sol/Euro.json', 'utf8'))
const hash = await client.deployContract({ abi, bytecode: bytecode.object })
const { contractAddress } = await client.waitForTransactionReceipt({ hash })

const [command, ...args] = process.argv.slice(2)
const env = { ...process.env, RPC_URL: rpcUrl, TOKEN: contractAddress, SOTTO_ETH_KEY: privateKey }
const [status] = await once(spawn(command, args, { env, stdio: 'inherit' }), 'exit')
await stop()
process.exitCode = status ?? 1
