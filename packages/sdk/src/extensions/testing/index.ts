export { type DevnetKey, devnetKeys } from './accounts.js'
export { deployDevnet } from './deployDevnet.js'
export type { DevnetDeployment } from './deployment.js'
export {
  type DevnetAccount,
  type DevnetClient,
  type LocalChain,
  type StartLocalChainParameters,
  startLocalChain,
} from './localChain.js'
export { type Devnet, type StartDevnetParameters, startDevnet } from './startDevnet.js'
