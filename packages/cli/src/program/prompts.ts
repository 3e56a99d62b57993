import { errors } from '../errors.js'

const MAX_INPUT_BYTES = 16_384

/** Questions go to standard error, so they work while standard output is redirected. */
export const canAsk = (): boolean => Boolean(process.stdin.isTTY && process.stderr.isTTY)

export async function askToProceed(message: string): Promise<boolean> {
  const { confirm } = await import('@clack/prompts')
  return (await confirm({ message, initialValue: false, output: process.stderr })) === true
}

export async function askHidden(message: string): Promise<string> {
  const { password } = await import('@clack/prompts')
  const answer = await password({ message, output: process.stderr })
  if (typeof answer === 'symbol') throw errors.CANCELLED()
  return answer ?? ''
}

/** Takes a secret from standard input, never from an argument, which other users of the machine can see. */
export async function readSecretInput(question: string): Promise<string> {
  if (canAsk()) return askHidden(question)
  let bytes = Buffer.alloc(0)
  for await (const chunk of process.stdin) {
    bytes = Buffer.concat([bytes, chunk])
    if (bytes.length > MAX_INPUT_BYTES)
      throw errors.USAGE(`Standard input is over ${MAX_INPUT_BYTES} bytes long.`)
  }
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe
  return new TextDecoder(isUtf16 ? 'utf-16le' : 'utf-8').decode(bytes).trim()
}
