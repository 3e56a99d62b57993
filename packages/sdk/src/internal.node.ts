export { DEVNET_AUDITOR_SECRET } from './extensions/testing/accounts.js'
export { canRunForge } from './extensions/testing/runSetupScript.js'
export * from './internal.js'
