// What the two ends of the relayer's API share, for whoever writes a server or a client of their own.

export { errors as relayerErrors } from './errors.js'
export { decodePage, encodePage } from './page.js'
export { MAX_LOOKUPS, MAX_QUOTE_SECONDS, type RelayerStatus, schemas } from './schemas.js'
