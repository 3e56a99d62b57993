import { schemas } from '@sotto/sdk/relayer/wire'
import { html } from 'hono/html'
import * as z from 'zod/mini'
import { type Route, route } from './route.js'

type JsonSchema = z.core.JSONSchema.BaseSchema

const TITLE = 'Sotto relayer'
const ABOUT =
  'Relays operations to a Sotto vault, and serves its records. Numbers that may pass 2^53 are decimal strings.'

/** The wire form is the schemas' input. */
function toJsonSchema(schema: z.core.$ZodType): JsonSchema {
  const { $schema: _, ...described } = z.toJSONSchema(schema, {
    io: 'input',
    unrepresentable: 'any',
  })
  return described
}

const contentOf = (form: Route['answer']): object =>
  typeof form === 'string' ? { [form]: {} } : { 'application/json': { schema: toJsonSchema(form) } }

function parametersOf(place: 'path' | 'query', schema: Route['path']): object[] {
  const { properties = {}, required = [] } = schema ? toJsonSchema(schema) : {}
  return Object.entries(properties).map(([name, value]) => ({
    name,
    in: place,
    required: required.includes(name),
    schema: value,
  }))
}

function openApi(routes: readonly Route[]): object {
  const paths: Record<string, object> = {}
  for (const { url, method, summary, path, query, body, answer, bearer } of routes)
    paths[url] = {
      ...paths[url],
      [method.toLowerCase()]: {
        summary,
        parameters: [...parametersOf('path', path), ...parametersOf('query', query)],
        ...(bearer && { description: `Bearer token: ${bearer}.`, security: [{ bearer: [] }, {}] }),
        ...(body && { requestBody: { required: true, content: contentOf(body) } }),
        responses: {
          '2XX': { description: 'Done', content: contentOf(answer) },
          default: { $ref: '#/components/responses/Refusal' },
        },
      },
    }
  const components = {
    securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } },
    responses: {
      Refusal: { description: 'A refusal, with a stable code', content: contentOf(schemas.error) },
    },
  }
  return { openapi: '3.1.0', info: { title: TITLE, version: '1', description: ABOUT }, paths, components }
}

/** A schema as a reader would sketch it. */
function sketch(schema: JsonSchema, indent = ''): string {
  const { properties, required = [], items, anyOf, pattern, type = 'any' } = schema
  if (anyOf) return anyOf.map((option) => sketch(option, indent)).join(' | ')
  if (items) return `[${sketch(items as JsonSchema, indent)}, …]`
  if (schema.enum || 'const' in schema)
    return (schema.enum ?? [schema.const]).map((value) => JSON.stringify(value)).join(' | ')
  if (!properties)
    return pattern?.startsWith('^0x') ? 'hex' : pattern?.startsWith('^\\d') ? 'decimal' : String(type)
  const lines = Object.entries(properties).map(
    ([name, value]) =>
      `${indent}  ${name}${required.includes(name) ? '' : '?'}: ${sketch(value as JsonSchema, `${indent}  `)}\n`,
  )
  return `{\n${lines.join('')}${indent}}`
}

const part = (title: string, form: Route['body']) =>
  form && html`<h3>${title}</h3><pre>${typeof form === 'string' ? form : sketch(toJsonSchema(form))}</pre>`

const docsPage = (routes: readonly Route[]) => html`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${TITLE}</title>
<style>
  :root { color-scheme: light dark; font: 16px/1.5 system-ui }
  body { max-width: 56rem; margin: 2rem auto; padding: 0 1rem }
  details { border-top: 1px solid #8884; padding: .5rem 0 } summary { cursor: pointer }
  code { font-weight: 600; margin-right: .5rem; overflow-wrap: anywhere } h3 { font-size: 1rem; margin-bottom: 0 }
  pre { background: #8882; padding: .75rem; overflow-x: auto; margin-top: .25rem }
</style>
<h1>${TITLE}</h1>
<p>${ABOUT} The same, for tools: <a href="v1/openapi.json">openapi.json</a>.</p>
${routes.map(
  ({
    method,
    url,
    summary,
    query,
    body,
    answer,
    bearer,
  }) => html`<details><summary><code>${method} ${url}</code> ${summary}</summary>
${bearer && html`<p>Bearer token: ${bearer}.</p>`}${part('Query', query)}${part('Body', body)}${part('Answer', answer)}</details>`,
)}
${part('Any refusal', schemas.error)}</html>`

export function describingRoutes(routes: readonly Route[]): Route[] {
  const [document, page] = [openApi(routes), String(docsPage(routes))]
  const headers = { 'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'" }
  const pageAt = (url: string): Route =>
    route({
      method: 'GET',
      url,
      summary: 'This API, to read',
      answer: 'text/html',
      handle: ({ context }) => context.html(page, 200, headers),
    })
  return [
    route({
      method: 'GET',
      url: '/v1/openapi.json',
      summary: 'This API',
      answer: 'application/json',
      handle: () => document,
    }),
    pageAt('/docs'),
    pageAt('/'),
  ]
}
