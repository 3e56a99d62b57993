import { keysFromSeed } from './keys.js'

export const keysOf = (name) => keysFromSeed(new TextEncoder().encode(name))

export const thrownBy = (work) => {
  try {
    work()
  } catch (error) {
    return error
  }
  throw new Error('Nothing was thrown')
}
