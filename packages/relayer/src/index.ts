export { errors } from './errors.js'
export { hashOfKey } from './fees/sponsors.js'
export { devnetFeeKeys, parseSettings, type RelayerOptions } from './settings.js'
export { type Relayer, startRelayer } from './startRelayer.js'
