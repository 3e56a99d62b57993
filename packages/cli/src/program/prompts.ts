import { createInterface } from 'node:readline'
import { errors } from '../errors.js'

const MAX_INPUT_BYTES = 16_384
const PASTE_GAP_MS = 200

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

/** As `askHidden`, but a paste of several lines is taken whole. Its other lines would otherwise land in the shell. */
function askPasted(question: string): Promise<string> {
  const terminal = createInterface({ input: process.stdin, terminal: true, historySize: 0 })
  process.stderr.write(`${question} (hidden; type or paste, then press Enter): `)
  const lines: string[] = []
  let timer: NodeJS.Timeout | undefined
  return new Promise<string>((resolve, reject) => {
    terminal.on('close', () => reject(errors.CANCELLED()))
    terminal.on('line', (line) => {
      lines.push(line)
      clearTimeout(timer)
      timer = setTimeout(() => resolve([...lines, terminal.line].join('\n').trim()), PASTE_GAP_MS)
    })
  }).finally(() => {
    terminal.close()
    process.stderr.write('\n')
  })
}

/** Takes a secret from standard input, never from an argument, which other users of the machine can see. */
export async function readSecretInput(question: string): Promise<string> {
  if (canAsk()) return askPasted(question)
  let bytes = Buffer.alloc(0)
  for await (const chunk of process.stdin) {
    bytes = Buffer.concat([bytes, chunk])
    if (bytes.length > MAX_INPUT_BYTES)
      throw errors.USAGE(`Standard input is over ${MAX_INPUT_BYTES} bytes long.`)
  }
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe
  return new TextDecoder(isUtf16 ? 'utf-16le' : 'utf-8').decode(bytes).trim()
}
