import type { Scanner } from '../wallet/scanner.js'
import { scanHeads } from './scanHeads.js'

export const nodeScanner = (): Scanner => async (ivk, heads) => scanHeads(ivk, heads)
