import { expect, test } from 'vitest'
import { runCli } from '../../support/cli.js'

test('on a Node that cannot require an ES module, the command says which to use, and does nothing else', async () => {
  const { code, stdout, stderr } = await runCli(['list'], { NODE_OPTIONS: '--no-experimental-require-module' })
  expect([code, stdout]).toEqual([2, ''])
  expect(stderr).toMatch(/^error: This Node .* Use Node \^20\.19 \|\| >=22\.12/)
})
