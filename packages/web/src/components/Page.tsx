import { type ReactNode, useEffect, useRef } from 'react'

export type PageProps = { title: string; lead?: string; wide?: boolean; children: ReactNode }

/** One screen. It takes the focus as it appears, so that the keyboard and screen readers start at its title. */
export function Page({ title, lead, wide, children }: PageProps): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null)
  useEffect(() => {
    document.title = `${title} · Sotto`
    heading.current?.focus({ preventScroll: true })
    scrollTo(0, 0)
  }, [title])
  return (
    <div className={wide ? 'page wide' : 'page'}>
      <header>
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        {lead && <p className="muted">{lead}</p>}
      </header>
      {children}
    </div>
  )
}

export type SectionProps = { title: string; action?: ReactNode; plain?: boolean; children: ReactNode }

export function Section({ title, action, plain, children }: SectionProps): ReactNode {
  return (
    <section className={plain ? 'section plain' : 'section'} aria-label={title}>
      <div className="row apart">
        <h2>{title}</h2>
        {action}
      </div>
      {children}
    </section>
  )
}
