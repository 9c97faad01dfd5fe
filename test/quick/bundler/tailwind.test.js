import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { layOutApp } from '../../support/apps.js'
import { migrateApp } from '../../support/migrate-app.js'
import { THEME, packages, version3 } from '../../support/tailwind-apps.js'

test.each(['tailwindcss-2', 'tailwindcss-3'])('%s finds the files that `purge` names', async (tailwindcss) => {
  const { read } = await migrateApp(version3(`{ mode: 'jit', ${THEME.replace('content', 'purge')} }`), {
    packages: { tailwindcss },
  })
  for (const rule of ['.p-4', '.text-brand']) expect(read('src/look.css')).toContain(rule)
  expect(read('src/look.css')).not.toContain('.uppercase')
})

test('a configuration that is code is run only with the flag', async () => {
  const plugin =
    "({ addUtilities }) => (require('fs').writeFileSync(__dirname + '/ran', ''), addUtilities({ '.p-4': { top: '7px' } }))"
  const folder = layOutApp(version3(`{ ${THEME}, plugins: [${plugin}] }`), packages)
  const { diagnostics } = await migrate(folder, { dryRun: true })
  expect(diagnostics.find(({ code }) => code === 'tailwind').message).toContain('--run-config')
  expect(fs.existsSync(path.join(folder, 'ran'))).toBe(false)
  const { changes } = await migrate(folder, { dryRun: true, runConfig: true })
  expect(Buffer.from(changes.find((change) => change.path === 'src/look.css').after()).toString()).toContain('7px')
})
