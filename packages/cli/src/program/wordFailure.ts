import { explainError, formatAmount, type SottoError } from '@sotto/sdk'
import { wordError } from '@sotto/sdk/internal'
import { openChain } from '../chain/openChain.js'
import { tokenInfo } from '../chain/tokens.js'
import type { Session } from './session.js'

/** A failure with its amounts in whole tokens. */
export const wordFailure = (session: Session, thrown: unknown): Promise<SottoError> =>
  wordError(
    explainError(thrown),
    async (token) => tokenInfo(openChain(session), token),
    (amount, { decimals, symbol }) => `${formatAmount(amount, decimals, { grouped: true })} ${symbol}`,
  )
