/** One report from long work. `done` and `total` are present where the work can be counted, and `secondsLeft` once it has been timed. */
export type Progress = {
  step: string
  message: string
  done?: number
  total?: number
  secondsLeft?: number | undefined
}

export type TaskOptions = { onProgress?: (progress: Progress) => void; signal?: AbortSignal }
