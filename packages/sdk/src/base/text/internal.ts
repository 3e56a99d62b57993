// Apart from the SDK's other internals, so that the command starts without loading viem.

export { hideUrlSecrets } from './hideUrlSecrets.js'
export { parseJson } from './parseJson.js'
export { quoteText, withoutInvisibles } from './toPlainText.js'
