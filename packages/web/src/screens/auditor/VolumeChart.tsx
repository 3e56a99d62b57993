import type { FlaggedEntry } from '@sotto/sdk/compliance'
import type { ReactNode } from 'react'
import { type Denomination, dateOf, moneyOf } from '../../format.js'
import { volumeOf } from './volume.js'

const HEIGHT = 1000

export function VolumeChart({
  entries,
  token,
}: {
  entries: readonly FlaggedEntry[]
  token: Denomination
}): ReactNode {
  const { period, bars } = volumeOf(entries)
  const peak = bars.toSorted((a, b) => Number(b.total - a.total))[0]!.total || 1n
  const caption = `Moved each ${period}, at most ${moneyOf(peak, token)}`
  const boxOf = (amount: bigint, index: number) => {
    const height = Number((amount * BigInt(HEIGHT)) / peak)
    return { x: index + 0.15, width: 0.7, y: HEIGHT - height, height }
  }
  return (
    <figure className="stack tight">
      <figcaption className="row apart">
        <small>{caption}</small>
        <small className="row">
          <span>
            <i className="swatch volume" />
            Not flagged
          </span>
          <span>
            <i className="swatch flagged" />
            Flagged
          </span>
        </small>
      </figcaption>
      <svg
        className="chart"
        viewBox={`0 0 ${bars.length} ${HEIGHT}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={caption}
      >
        {bars.map(({ start, total, flagged }, index) => (
          <g key={start}>
            <title>{`${dateOf(start)}: ${moneyOf(total, token)}`}</title>
            <rect className="volume" {...boxOf(total, index)} />
            <rect className="flagged" {...boxOf(flagged, index)} />
          </g>
        ))}
      </svg>
      <small className="row apart">
        <span>{dateOf(bars[0]!.start)}</span>
        <span>{dateOf(bars.at(-1)!.start)}</span>
      </small>
    </figure>
  )
}
