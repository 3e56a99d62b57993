import type { ReactNode } from 'react'
import { useFragment } from './route.js'
import { useSession } from './session.js'

const SECTIONS = [
  { title: 'Wallet', paths: ['/', '/deposit', '/send', '/receive', '/withdraw', '/request'] },
  { title: 'Activity', paths: ['/activity', '/statement'] },
  { title: 'Payroll', paths: ['/payroll'] },
  { title: 'Links', paths: ['/links'] },
  { title: 'Issuer', paths: ['/issuer'] },
  { title: 'Auditor', paths: ['/auditor'] },
]

export function Masthead(): ReactNode {
  const fragment = useFragment()
  const { isUnlocked, lock } = useSession()
  return (
    <header className="masthead">
      <a className="wordmark" href="#/">
        Sotto
      </a>
      <nav aria-label="Sections">
        {SECTIONS.map(({ title, paths }) => (
          <a key={title} href={`#${paths[0]}`} aria-current={paths.includes(fragment) ? 'page' : undefined}>
            {title}
          </a>
        ))}
      </nav>
      <div className="tools">
        <a className="button quiet" href="#/settings">
          Settings
        </a>
        {isUnlocked && (
          <button type="button" className="quiet" onClick={lock}>
            Lock
          </button>
        )}
      </div>
    </header>
  )
}
