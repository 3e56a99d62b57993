// For Sotto's own packages, tests and tools. Nothing here is promised.
export { findCeremonyCore } from './ceremonyCore.js'
export { multiplyFixedBase } from './multiplyFixedBase.js'
