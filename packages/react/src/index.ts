export type { ActionName, ActionParameters, ActionResult, Register } from './actions.js'
export type { SottoSettings } from './messages.js'
export { SottoProvider, type SottoProviderProps } from './SottoProvider.js'
export { useHistory } from './useHistory.js'
export { type SottoMutation, useSottoMutation } from './useSottoMutation.js'
export { type SottoQuery, type SottoQueryOptions, useSottoQuery } from './useSottoQuery.js'
export {
  useBalances,
  useDeposit,
  usePay,
  useSottoAddress,
  useToken,
  useTransfer,
  useWithdraw,
} from './walletHooks.js'
