import { figureOf } from '../format.js'
import './withoutEval.js'
import { serveSotto } from '@sotto/react/worker'
import * as actions from './actions.js'

declare module '@sotto/react' {
  interface Register {
    actions: typeof actions
  }
}

serveSotto(actions, { showAmount: (amount, token) => `${figureOf(amount, token)} ${token.symbol}` })
