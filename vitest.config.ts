import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const src = fileURLToPath(new URL('src', import.meta.url))

export default defineConfig({
  resolve: {
    alias: [
      { find: /^vivitree$/, replacement: `${src}/index.ts` },
      { find: /^vivitree\/(.+)$/, replacement: `${src}/$1/index.ts` },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/package/consumer/**'],
    setupFiles: ['test/helpers/setup.ts'],
    testTimeout: 120_000,
    typecheck: {
      enabled: true,
      include: ['test/types/*.test-d.ts'],
      tsconfig: 'test/tsconfig.json',
    },
    coverage: { include: ['src'] },
  },
})
