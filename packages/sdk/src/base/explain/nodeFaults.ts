import type { SottoError } from '@sotto/protocol'

/** Nodes share no codes for these, only words. They are read here, as the error arrives, and kept as its facts. */
const WORDS = {
  unknownBlock: /\b(header|block)\b.*\bnot (be )?found|unknown block|BlockOutOfRange/i,
  // What a node says of a block tag that it, or its chain, does not have.
  unknownTag:
    /finalized.*(not found|not supported|not available|unavailable)|(unknown|unsupported|invalid) block|block could not be found|invalid (argument|params)\b|hex string/i,
  alreadyKnown: /already known|already imported|\bknown transaction|alreadyknown/i,
  nonceTaken: /nonce too low|replacement transaction underpriced/i,
  // Not "nonce too low": a transport that tries again gets that when its first try was taken.
  transactionRefused:
    /nonce too high|underpriced|fee cap|fee per gas|gas price|gas limit|intrinsic gas|oversized|authorized/i,
  codeTooLarge: /code ?size|size ?limit|oversized/i,
  callFailed: /gas|opcode|revert|halt|EVM/i,
}

type NodeFault = keyof typeof WORDS

export function nodeFaultsIn(said: string): { faults?: NodeFault[] } {
  const faults = (Object.keys(WORDS) as NodeFault[]).filter((fault) => WORDS[fault].test(said))
  return faults.length > 0 ? { faults } : {}
}

export const hasNodeFault = ({ facts }: SottoError, fault: NodeFault): boolean =>
  Array.isArray(facts.faults) && facts.faults.includes(fault)
