/** Times a run's operations, to say how long the rest will take. */
export type RunClock = { begin(): { made(): void; settled(): void } }

/** What the many requests of one payout file share. */
export type Run = {
  /** Stops those that have not been proved yet. */
  halt: AbortSignal
  clock: RunClock
  /**
   * For each token, the request that is paying from notes that were not made for it. One at a time may, so that another
   * device with the same file picks the same note.
   */
  turns: Map<string, object>
}

/** What a run may still spend on fees in one token. */
export type Budget = { left: bigint }
