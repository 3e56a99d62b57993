import type { Hex } from '@sotto/protocol'
import type { Address } from 'viem'
import { bytesToHex, concat, hexToBytes, keccak256 } from 'viem'
import { getCode } from 'viem/actions'
import { verifierLayout } from '../abis/verifierLayout.js'
import type { SottoContext } from '../ports/context.js'
import { askNodes } from './askNodes.js'

const KEY_WORDS = 22
/** The key's hash follows the key and the three numbers of the shape. */
const KEY_HASH = KEY_WORDS + 3

/** Whether this is the code that Sotto generates, for the very key whose hash it reports. Any other could lie about that. */
export async function hasGeneratedCode(context: SottoContext, address: Address): Promise<boolean> {
  const code = hexToBytes((await askNodes(context, (node) => getCode(node, { address }))) ?? '0x')
  const wordAt = (offset: number): Hex => bytesToHex(code.subarray(offset, offset + 32))
  const copies = verifierLayout.immutables.map((offsets) => offsets.map(wordAt))
  for (const offset of verifierLayout.immutables.flat()) code.fill(0, offset, offset + 32)
  const words = copies.map(([first]) => first!)
  return (
    keccak256(code) === verifierLayout.blankHash &&
    copies.every((each) => new Set(each).size === 1) &&
    keccak256(concat(words.slice(0, KEY_WORDS))) === words[KEY_HASH]
  )
}
