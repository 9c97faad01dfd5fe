// The day after a migration, with nothing but npm. It needs its registry, or a warm cache.
import { spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { beforeAll, test, vi } from 'vitest'
import { packageRoot } from '../../core/project/paths.ts'
import { layOutApp, temporaryFolder, writeFiles } from '../support/apps.js'
import { sharedBrowser } from '../support/browser.js'
import { env, isWindows, run } from '../support/npm.js'
import { onCreateReactApp, onVite } from '../support/workspace-apps.js'

const tool = temporaryFolder()

// A copy as a global install leaves it. npm would build the checkout anew, under the other tests.
beforeAll(() => {
  for (const name of ['package.json', 'dist', 'runtime', 'scripts/prepare.js'])
    fs.cpSync(path.join(packageRoot, name), path.join(tool, name), { recursive: true })
  fs.symlinkSync(path.join(packageRoot, 'node_modules'), path.join(tool, 'node_modules'), 'junction')
})

test.concurrent.for([
  ['Create React App', 'out of place', onCreateReactApp(), 'build'],
  ['Create React App', 'in place', { ...onCreateReactApp(), 'build/index.html': 'By React' }, 'build'],
  ['Vite', 'out of place', onVite(), 'dist'],
  ['Vite', 'in place', onVite(), 'dist'],
])(
  'from %s, %s: install, test, lint, build and start',
  { timeout: 600_000 },
  async ([, how, files, built], { expect, onTestFinished }) => {
    const app = layOutApp(files)
    const folder = how === 'in place' ? app : path.join(temporaryFolder(), 'shop')
    const flags = folder === app ? ['--in-place', '--force'] : ['--out', folder]
    await run(app, process.execPath, path.join(tool, 'dist/bin/riot-migrate.js'), app, ...flags)
    if (folder === app) fs.unlinkSync(path.join(app, '../node_modules'))

    await run(folder, 'npm', 'install')
    expect(
      ['react', 'react-scripts', '@vitejs'].filter((name) => fs.existsSync(path.join(folder, 'node_modules', name))),
    ).toEqual([])
    expect((await run(folder, 'npm', 'test')).stdout).toMatch(/Test Files +1 passed \(1\)/)
    await run(folder, 'npm', 'run', 'lint')
    await run(folder, 'npm', 'run', 'build')
    expect(fs.readdirSync(path.join(folder, built)).filter((name) => !name.startsWith('app-'))).toEqual([
      '.riot-migrate.json',
      'index.html',
      'vendor',
    ])
    if (files['build/index.html'])
      expect(fs.readFileSync(path.join(folder, '.build-react/index.html'), 'utf8')).toBe('By React')

    const server = spawn('npm', ['start', '--', '--port', '0'], {
      cwd: folder,
      env,
      shell: isWindows,
      detached: !isWindows,
    })
    onTestFinished(() => (isWindows ? server.kill() : process.kill(-server.pid)))
    let said = ''
    server.stderr.on('data', (text) => (said += text))
    const hear = (pattern) => vi.waitUntil(() => pattern.exec(said), { timeout: 100_000 })
    const page = await (await sharedBrowser()).newPage()
    await page.goto((await hear(/http:\S+/))[0])
    await page.getByText('Add').click()
    await page.getByText('1 in the basket').waitFor()

    writeFiles(folder, { 'src/new-note.riot': '<new-note>Hello</new-note>\n' })
    const [, command] = await hear(/Out of date: index\.html\. Run: (npx riot-migrate update .*)/)
    await run(folder, ...command.split(' '))
    await page.waitForFunction(() => document.querySelector('script[src$="new-note.riot"]'))
  },
)
