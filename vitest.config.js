import { defineConfig } from 'vitest/config'

export default defineConfig({
  // Browser tests share two cores on a small CI machine.
  test: { include: ['test/**/*.test.js'], testTimeout: 120_000, hookTimeout: 120_000, maxWorkers: 2 },
})
