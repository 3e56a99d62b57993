import { config } from 'zod/mini'

// zod would try `new Function`, which the content security policy forbids and reports.
config({ jitless: true })
