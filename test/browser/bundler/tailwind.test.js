import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { withEntry } from '../../support/entry.js'
import { layOutApp } from '../../support/apps.js'
import { expectSameBehaviour, migrateApp } from '../../support/same-behaviour.js'
import { APP, THEME, packages, version3 } from '../../support/tailwind-apps.js'

test('Tailwind 3 and PostCSS plugins make the sheets, and a class that is added later gets its rule', async () => {
  const { read, out, diagnostics } = await expectSameBehaviour(version3(`{ ${THEME} }`), { packages })
  for (const rule of ['.p-4', '.text-brand', '.menu__item']) expect(read('src/look.css')).toContain(rule)
  expect(read('src/card.module.css')).toContain('underline')
  expect(read('src/look.css')).not.toContain('.uppercase')

  fs.writeFileSync(path.join(out, 'src/app-main.riot'), read('src/app-main.riot').replace('p-4', 'p-4 uppercase'))
  const { message } = diagnostics.find(({ code }) => code === 'tailwind-generated')
  const given = /npx tailwindcss (.*)`/.exec(message)[1].replaceAll('"', '').split(' ')
  execFileSync(process.execPath, [path.resolve('node_modules/tailwindcss-3/lib/cli.js'), ...given], {
    cwd: out,
    stdio: 'pipe',
  })
  for (const rule of ['.uppercase', '.text-brand']) expect(read('src/look.css')).toContain(rule)
})

test('Tailwind 4 needs no flag, unless the sheet names a script', async () => {
  const app = (more) =>
    withEntry({
      'src/App.jsx': APP,
      'src/look.css': `@import 'tailwindcss';\n${more}\n@theme { --color-brand: #123456; }`,
      'src/card.module.css': "@reference './look.css';\n.card { @apply text-brand; }",
      'src/extra.mjs': 'export default () => {}',
    })
  const { read } = await expectSameBehaviour(app(''))
  for (const rule of ['.p-4', '.text-brand', '#123456']) expect(read('src/look.css')).toContain(rule)
  const { diagnostics } = await migrate(layOutApp(app("@plugin './extra.mjs';")), { dryRun: true })
  expect(diagnostics.find(({ code }) => code === 'tailwind').message).toContain('--run-config')
  await migrateApp(app("@plugin './extra.mjs';"), { options: { runConfig: true } })
})
