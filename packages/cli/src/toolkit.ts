export { type AccountClient, openAccount } from './chain/openAccount.js'
export { type Network, type OpenChain, openChain } from './chain/openChain.js'
export { contextOf, openSotto } from './chain/openSotto.js'
export { addRelayerOptions, type RelayerFlags, relayerFor } from './chain/relayer.js'
export {
  idOption,
  type ResolvedToken,
  resolveToken,
  showAmount,
  showNumber,
  tokenInfo,
} from './chain/tokens.js'
export { readBytes, readJson, writePrivateFile } from './home/files.js'
export { readSecret, saveSecret, saveTestSecret, secretsOf } from './home/secrets.js'
export { openWallet } from './home/wallets.js'
export { action, type CommandModule, dryRunOption, integerBetween } from './program/action.js'
export { abbreviate, count, formatTable, formatTime } from './program/output.js'
export { readSecretInput } from './program/prompts.js'
export type { Session } from './program/session.js'
export { describe, inWholeTokens, resolvePayee } from './spending/intent.js'
export { DRY_RUN, type SendFlags, timeoutOption } from './spending/spendIntent.js'
