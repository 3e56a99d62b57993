import { type ReactNode, useState } from 'react'
import { Notice } from './Notice.js'

export type FileDropProps = {
  label: string
  hint: string
  maxMegabytes: number
  onFile(bytes: Uint8Array | undefined, name?: string): void
}

/** The input itself covers the frame, so dropping, clicking and the keyboard all work as the browser has them. */
export function FileDrop({ label, hint, maxMegabytes, onFile }: FileDropProps): ReactNode {
  const [name, setName] = useState<string>()
  const [problem, setProblem] = useState<string>()

  async function take(file: File | undefined): Promise<void> {
    setName(undefined)
    setProblem(undefined)
    onFile(undefined)
    if (!file) return
    if (file.size > maxMegabytes * 2 ** 20)
      return setProblem(`${file.name} is larger than ${maxMegabytes} MB.`)
    try {
      onFile(new Uint8Array(await file.arrayBuffer()), file.name)
      setName(file.name)
    } catch {
      setProblem(`${file.name} could not be read.`)
    }
  }

  return (
    <>
      <label className="drop">
        <strong>{name ?? label}</strong>
        <small>{name ? 'Drop or choose another to replace it.' : hint}</small>
        <input
          type="file"
          onChange={({ currentTarget: input }) =>
            // Emptied, so that choosing the same file after correcting it reads it again.
            take(input.files?.[0]).then(() => {
              input.value = ''
            })
          }
        />
      </label>
      {problem && <Notice alert title={problem} />}
    </>
  )
}
