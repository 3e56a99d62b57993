/** One report from long work. `done` and `total` are present where the work can be counted. */
export type Progress = { step: string; message: string; done?: number; total?: number }

export type TaskOptions = { onProgress?: (progress: Progress) => void; signal?: AbortSignal }
