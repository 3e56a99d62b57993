import { isError } from '@sotto/protocol/internal'
import { errors } from '../errors.js'
import { askHidden, canAsk } from '../program/prompts.js'
import type { Session } from '../program/session.js'
import { type Sealed, unseal } from './keystore.js'

const ATTEMPTS = 3
const typedIn = new WeakMap<Session, string>()

/** Opens a secret with SOTTO_PASSWORD, or asks. A password that worked is tried first for the next secret. */
export async function unlock(
  session: Session,
  sealed: Sealed,
  label: string,
  subject: string,
): Promise<string> {
  if (process.env.SOTTO_PASSWORD) return unseal(sealed, process.env.SOTTO_PASSWORD, label)
  if (!canAsk())
    throw errors.PASSWORD_REQUIRED(`Opening ${subject} needs its password, and there is no terminal.`)
  let password = typedIn.get(session)
  for (let attempt = password ? 0 : 1; ; attempt++) {
    password ??= await askHidden(attempt > 1 ? 'Wrong password. Try again' : `Password of ${subject}`)
    try {
      const secret = await unseal(sealed, password, label)
      typedIn.set(session, password)
      return secret
    } catch (error) {
      if (attempt === ATTEMPTS || !isError(error, 'PASSWORD_WRONG')) throw error
      password = undefined
    }
  }
}

/** A password for something new: from the environment, or typed twice. */
export async function choosePassword(subject: string, variable = 'SOTTO_PASSWORD'): Promise<string> {
  const given = process.env[variable]
  if (given) return given
  if (!canAsk()) {
    const hint = `Set ${variable}, or run the command in a terminal.`
    throw errors.PASSWORD_REQUIRED(
      `Encrypting ${subject} needs a password, and there is no terminal.`,
      {},
      { hint },
    )
  }
  for (let question = `New password for ${subject}`; ; ) {
    const password = await askHidden(question)
    if (password !== '' && password === (await askHidden('The same again'))) return password
    question = `${password === '' ? 'It cannot be empty' : 'They differ'}. New password for ${subject}`
  }
}
