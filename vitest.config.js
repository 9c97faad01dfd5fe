import { defineConfig } from 'vitest/config'

const QUICK = ['test/quick/**/*.test.js']
/** These replace a module, or use one that holds state, so each needs modules of its own. */
const ISOLATED = ['test/quick/runtime/**/*.test.js', 'test/quick/transforms/crashes.test.js']

const project = (name, settings) => ({
  test: { name, setupFiles: 'test/support/each-file.js', testTimeout: 120_000, hookTimeout: 120_000, ...settings },
})

export default defineConfig({
  test: {
    globalSetup: 'test/support/build.js',
    // Browser tests share two cores on a small CI machine.
    maxWorkers: 2,
    projects: [
      // Loading the tool anew for each file would take longer than most files do.
      project('quick', { include: QUICK, exclude: ISOLATED, isolate: false }),
      project('isolated', { include: ISOLATED }),
      project('browser', { include: ['test/browser/**/*.test.js'] }),
      project('install', { include: ['test/install/**/*.test.js'] }),
    ],
    coverage: {
      // What runs in the browser or in another process is not counted, which leaves out runtime/ and bin/.
      include: ['{commands,core,transforms}/**/*.{js,ts}'],
      exclude: ['commands/verify/probe/**', 'commands/serve/live-client.ts'],
      reporter: ['text-summary', 'html'],
    },
  },
})
