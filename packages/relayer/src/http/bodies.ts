import { relayerErrors as errors } from '@sotto/sdk/relayer/wire'
import type { Context } from 'hono'
import { MAX_BODY } from './route.js'

/** With `MAX_BODY`, this bounds the memory that unfinished bodies hold. */
const ARRIVING_AT_ONCE = 256
const BODY_MS = 30_000

const tooSlow = (): Error => errors.RELAYER_BUSY('The body took too long to arrive.', { isBodyUnread: true })

async function collect({ req }: Context): Promise<unknown> {
  const tooLarge = (): Error => errors.REQUEST_TOO_LARGE(`A body has at most ${MAX_BODY} bytes.`)
  if (Number(req.header('content-length')) > MAX_BODY) throw tooLarge()
  const pieces: Uint8Array[] = []
  let size = 0
  for await (const piece of req.raw.body?.values({ preventCancel: true }) ?? []) {
    size += piece.length
    if (size > MAX_BODY) throw tooLarge()
    pieces.push(piece)
  }
  try {
    return JSON.parse(Buffer.concat(pieces).toString())
  } catch {
    throw errors.REQUEST_INVALID('The body is not JSON.')
  }
}

/**
 * Returns a reader of JSON bodies. When too many are arriving, the oldest gives way to the newest. So stalled uploads
 * push out only each other, even from the address of an honest caller, as behind Tor.
 */
export function createJsonReader(): (context: Context) => Promise<unknown> {
  const arriving = new Set<() => void>()
  return (context) =>
    new Promise((resolve, reject) => {
      function giveUp(): void {
        forget()
        reject(tooSlow())
      }
      function forget(): void {
        arriving.delete(giveUp)
        clearTimeout(timer)
      }
      const timer = setTimeout(giveUp, BODY_MS)
      const [oldest] = arriving
      if (arriving.size >= ARRIVING_AT_ONCE) oldest!()
      arriving.add(giveUp)
      collect(context).then(resolve, reject).finally(forget)
    })
}

/** The pieces of a body that is too large to hold. It fails once none has come for a while. */
export async function* streamBody({ req }: Context): AsyncGenerator<Uint8Array> {
  const pieces = req.raw.body?.values({ preventCancel: true })
  while (pieces) {
    let timer: NodeJS.Timeout | undefined
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(tooSlow()), BODY_MS)
    })
    const { done, value } = await Promise.race([pieces.next(), silence]).finally(() => clearTimeout(timer))
    if (done) return
    yield value
  }
}
