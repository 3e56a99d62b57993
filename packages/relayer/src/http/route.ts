import type { Context } from 'hono'
import type * as z from 'zod/mini'

type Schema<T> = z.core.$ZodType<T>

type Given<Path, Query, Body> = {
  path: Path
  query: Query
  body: Body
  bearer?: string
  context: Context
}

/** One description serves the router, the validation, the OpenAPI document and the docs page. */
export type Route<Path = unknown, Query = unknown, Body = unknown> = {
  method: 'GET' | 'POST' | 'PUT'
  /** As OpenAPI writes it: `/v1/operations/{id}`. */
  url: string
  summary: string
  path?: Schema<Path>
  query?: Schema<Query>
  /** A schema for JSON. With a media type instead, the handler reads the body itself. */
  body?: Schema<Body> | string
  answer: Schema<unknown> | string
  /** What a bearer token means here, if anything. */
  bearer?: string
  /** Runs before the body is read. */
  guard?(bearer: string | undefined): void
  /** How much of the caller's rate one request takes. Defaults to 1. */
  weight?: number
  /** How many may be under way at once. */
  atOnce?: number
  /** How many of those one caller may have, where a caller can make a request last. */
  atOncePerCaller?: number
  handle(given: Given<Path, Query, Body>): Promise<unknown> | unknown
}

export const route = <Path, Query, Body>(definition: Route<Path, Query, Body>): Route => definition as Route

export const MAX_BODY = 2 ** 19
export const BYTES = 'application/octet-stream'
