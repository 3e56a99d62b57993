/** A ciphertext whose view tag matches, with its X25519 secret. One stranger's note in 256 matches too. */
export type ScanMatch = { index: number; shared: Uint8Array }

/** Trial decryption. `heads` holds the first `SCAN_BYTES` of each ciphertext, joined. */
export type Scanner = (ivk: Uint8Array, heads: Uint8Array) => Promise<ScanMatch[]>
