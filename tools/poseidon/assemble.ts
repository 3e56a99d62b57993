import { Fr } from './parameters.js'
import type { Step, Term } from './schedule.js'
import { createStack, REACH } from './stack.js'

/** EIP-170's bound on a contract's code. */
const MAX_CODE_SIZE = 24_576
const WORD = 1n << 256n
const MODULUS = 'r'
/** The most slots that one step piles up before its last use of the modulus. */
const WORKING_SLOTS = 5

/** The runtime code for a schedule: calldata is the arguments, and the return data is the hash. */
export function assemble(steps: Step[]): Uint8Array {
  // A coefficient in memory costs 3 gas more at each use and 30 bytes less, so only as many go there as must.
  const shared = mostUsedCoefficients(steps)
  for (let count = 0; count <= shared.length; count++) {
    const inMemory = new Set(shared.slice(0, count).map(String))
    const spilled = new Set<string>()
    let attempt = emit(steps, inMemory, spilled)
    while (typeof attempt === 'string') attempt = emit(steps, inMemory, spilled.add(attempt))
    if (attempt.length <= MAX_CODE_SIZE) return attempt
  }
  throw new Error('The code does not fit in a contract')
}

function mostUsedCoefficients(steps: Step[]): bigint[] {
  const uses = new Map<bigint, number>()
  for (const { coefficient } of steps.flatMap((step) => step.terms)) {
    if (coefficient !== 1n) uses.set(coefficient, (uses.get(coefficient) ?? 0) + 1)
  }
  return [...uses].sort((a, b) => b[1] - a[1]).map(([coefficient]) => coefficient)
}

/** The code, or the name of a value that sank out of reach and has to be `spilled` to memory. */
function emit(steps: Step[], inMemory: Set<string>, spilled: Set<string>): Uint8Array | string {
  const stack = createStack()
  const reused = new Set(steps.flatMap((step) => step.terms.map((term) => term.value)))
  let sunk: string | undefined

  const modulus = (): void => void (stack.copy(MODULUS) || stack.push(Fr.ORDER, MODULUS))

  function load(name: string): void {
    if (stack.copy(name)) return
    sunk ??= name
    stack.push(0)
  }

  function define(name: string): void {
    stack.rename(name)
    if (!spilled.has(name)) return
    load(name)
    stack.store()
  }

  function product({ value, coefficient }: Term): void {
    if (coefficient === 1n) {
      load(value)
      return
    }
    modulus()
    load(value)
    if (!stack.copy(String(coefficient))) stack.push(coefficient)
    stack.apply('MULMOD')
  }

  function plainSum(constant: bigint, terms: Term[]): void {
    if (constant + BigInt(terms.length) * Fr.ORDER >= WORD) throw new Error('A sum could overflow a word')
    for (const [index, term] of terms.entries()) {
      product(term)
      if (index > 0) stack.apply('ADD')
    }
    if (constant === 0n) return
    stack.push(constant)
    if (terms.length > 0) stack.apply('ADD')
  }

  // Every term is below r and five of them fit in a word, so most sums need no reduction and none needs two.
  function sum({ constant, terms, output }: Step): void {
    const argument = /^argument(\d+)$/.exec(terms[0]!.value)
    if (argument) {
      // An argument can be any word, so it is reduced as its round constant is added.
      modulus()
      stack.push(32 * Number(argument[1]))
      stack.apply('CALLDATALOAD')
      stack.push(constant)
      stack.apply('ADDMOD')
    } else if (output && constant + BigInt(terms.length) * Fr.ORDER < WORD) plainSum(constant, terms)
    else {
      // The oldest values are read first, while the stack is lowest.
      const split = Math.min(terms.length - 1, 4)
      modulus()
      plainSum(0n, terms.slice(split).toReversed())
      plainSum(constant, terms.slice(0, split).toReversed())
      stack.apply('ADDMOD')
    }
  }

  function fourthPower(name: string): void {
    modulus()
    modulus()
    load(name)
    for (const square of ['square', 'fourth power']) {
      stack.rename(square)
      load(square)
      stack.apply('MULMOD')
    }
  }

  for (const coefficient of inMemory) {
    stack.push(BigInt(coefficient), coefficient)
    stack.store()
  }
  for (const step of steps) {
    if (stack.depthOf(MODULUS) > REACH - WORKING_SLOTS) modulus()
    if (!step.output) {
      sum(step)
      break
    }
    if (reused.has(step.input)) {
      sum(step)
      define(step.input)
      modulus()
      fourthPower(step.input)
      load(step.input)
    } else {
      modulus()
      sum(step)
      stack.rename(step.input)
      fourthPower(step.input)
    }
    stack.apply('MULMOD')
    define(step.output)
  }
  return sunk ?? stack.returnTop()
}
