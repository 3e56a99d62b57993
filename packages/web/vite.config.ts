import { defineConfig } from 'vite'

export default defineConfig({
  // Relative addresses let the files be served from any folder.
  base: './',
  worker: { format: 'es' },
  logLevel: 'warn',
  // The content security policy allows no data: fonts. test/e2e/web/bundle.test.ts holds the sizes to a budget.
  build: {
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2_000,
    reportCompressedSize: false,
    // wagmi and TanStack Query mark their modules "use client", which means nothing in a static page.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
})
