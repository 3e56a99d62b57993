// The chain on which the set was written, as it stood at the end: its blocks, its logs, and its views' answers.
import { createSottoClient } from '@sotto/sdk'
import { createPublicClient, custom, encodeAbiParameters, toFunctionSelector, toHex, zeroHash } from 'viem'
import { expect } from 'vitest'
import { chainId, contracts, jsonOf, vault } from './set.fixture.js'

const { blocks, logs, views } = jsonOf('chain.json')

const HEAD = BigInt(blocks.length - 1)

/** What the first release never asked, by selector. */
const LATER_VIEWS = {
  [toFunctionSelector('addressOf(address)')]: encodeAbiParameters([{ type: 'string' }], ['']),
}

function view({ to, data }) {
  const key = `${to} ${data}`.toLowerCase()
  const answer = key in views ? views[key] : LATER_VIEWS[data.slice(0, 10)]
  // Only the verifiers that the set's operations used were asked for their keys.
  if (answer === undefined && data === toFunctionSelector('keyHash()')) return zeroHash
  if (answer === undefined) throw { code: -32602, message: `chain.json has no answer to ${data} at ${to}` }
  if (answer === null) throw { code: 3, message: 'execution reverted' }
  return answer
}

const isWanted = (log, { address, topics = [], fromBlock, toBlock }) =>
  log.address === address.toLowerCase() &&
  topics.every((topic, i) => !topic || [topic].flat().includes(log.topics[i])) &&
  Number(fromBlock) <= Number(log.blockNumber) &&
  Number(log.blockNumber) <= Number(toBlock)

function receiptOf(hash) {
  const own = logs.filter(({ transactionHash }) => transactionHash === hash)
  return { transactionHash: hash, blockNumber: own[0].blockNumber, status: '0x1', logs: own }
}

const METHODS = {
  eth_chainId: () => toHex(chainId),
  eth_getCode: () => '0x00',
  eth_blockNumber: () => toHex(HEAD),
  eth_getBlockByNumber: (at) => (at.startsWith('0x') ? blocks[Number(at)] : blocks.at(-1)),
  eth_call: view,
  eth_getLogs: (filter) => logs.filter((log) => isWanted(log, filter)),
  eth_getTransactionReceipt: receiptOf,
}

export async function answer({ method, params = [] }) {
  if (!METHODS[method]) throw { code: -32601, message: `The recorded chain has no ${method}` }
  return METHODS[method](...params)
}

/** A node with no logs. A store that was rebuilt, and not read, would otherwise pass for one that opened. */
export const answerWithoutLogs = async (request) => (request.method === 'eth_getLogs' ? [] : answer(request))

export const clientOf = (request = answer) =>
  createPublicClient({ transport: custom({ request }, { retryCount: 0 }) })

/** With no `store`, a wallet that reads everything from the chain's logs. */
export const walletOf = (keys, config) =>
  createSottoClient({ client: clientOf(), vault, contracts, keys, onWarning: expect.fail, ...config })
