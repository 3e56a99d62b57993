import { type ReactNode, useMemo, useState } from 'react'
import { encode } from 'uqr'

/** Beyond this a code is too dense for a phone's camera. */
const MAX_QR_LENGTH = 1_000

function QrCode({ text, label }: { text: string; label: string }): ReactNode {
  const { size, data } = useMemo(() => encode(text, { border: 4 }), [text])
  const path = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ''))).join('')
  return (
    <svg className="qr" viewBox={`0 0 ${size} ${size}`} role="img" aria-label={`${label} as a QR code`}>
      <path d={path} />
    </svg>
  )
}

/** Something to hand to another person: as a QR code, as text, and through the clipboard. */
export function Share({
  label,
  text,
  children,
}: {
  label: string
  text: string
  children?: ReactNode
}): ReactNode {
  const [copied, setCopied] = useState<{ text: string; outcome: string }>()
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(text).then(
      () => setCopied({ text, outcome: 'Copied' }),
      () => setCopied({ text, outcome: 'Select it to copy' }),
    )
  return (
    <figure className="share" aria-label={label}>
      {text.length <= MAX_QR_LENGTH && <QrCode text={text} label={label} />}
      <div className="stack">
        <code className="handout">{text}</code>
        <div className="row">
          <button type="button" className="primary" aria-live="polite" onClick={copy}>
            {copied?.text === text ? copied.outcome : 'Copy'}
          </button>
          {children}
        </div>
      </div>
    </figure>
  )
}
