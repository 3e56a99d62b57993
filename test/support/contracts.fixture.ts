import { concat, numberToHex, size } from 'viem'

const ending = (opcode) => (bytes) =>
  // PUSH2 length, DUP1, PUSH1 10, PUSH0, CODECOPY, PUSH0, and RETURN or REVERT
  concat(['0x61', numberToHex(size(bytes), { size: 2 }), '0x80600a5f395f', opcode, bytes])

/** The code of a contract that answers every call with `bytes`. */
export const returning = ending('0xf3')

/** The code of a contract that refuses every call with `bytes`. */
export const reverting = ending('0xfd')
