export { parsePublicAddress, parseRecipient, type Recipient } from './parseRecipient.js'
export {
  type RegisterAddressParameters,
  registerAddress,
  type SignedRegistration,
  type SignRegistrationParameters,
  signRegistration,
  submitRegistration,
} from './register.js'
export { type ResolveRecipientParameters, resolveRecipient } from './resolveRecipient.js'
