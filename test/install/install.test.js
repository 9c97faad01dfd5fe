// Installs the package in each way that a user can, outside the checkout. npm needs its registry, or a warm cache.
import { exec, execFile } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { beforeAll, describe, expect, test } from 'vitest'
import { packageRoot } from '../../core/project/paths.ts'
import { layOutApp, temporaryFolder, writeFiles } from '../support/apps.js'
import { env, isWindows, run } from '../support/npm.js'
import { commitAll, treeOf } from '../support/trees.js'

const INSTALL_TIME = 900_000
const UNPUBLISHED = ['.git', 'node_modules', 'dist', 'fixtures', 'test']
const runTool = (cwd, script, ...args) =>
  promisify(execFile)(process.execPath, [path.join(packageRoot, 'node_modules', script), ...args], { cwd })

const sources = {}
let packed
let expected

async function migrateWith(folder, command) {
  const { stderr } = await run(folder, ...command, layOutApp('fixtures/apps/todos'), '--out', 'migrated')
  const { '.riot-migrate.json': record, ...tree } = treeOf(path.join(folder, 'migrated'))
  // The result takes the tool from wherever this copy came from.
  const source = JSON.parse(tree['package.json']).devDependencies['riot-migrate']
  expect([source, record]).toEqual([expect.stringMatching(/^(file|git\+file):/), expect.any(String)])
  if (source.startsWith('file:')) expect(fs.existsSync(source.slice('file:'.length))).toBe(true)
  const closing = stderr
    .trim()
    .split('\n')
    .at(-1)
    .replace(/serve migrated$/, '--version')
  expect((await promisify(exec)(closing, { cwd: folder, env })).stdout).toMatch(/^\d+\.\d+/)
  return JSON.parse(JSON.stringify(tree).replaceAll(source, 'SOURCE'))
}

// The package is made from a copy, so that other tests can go on using dist/.
beforeAll(async () => {
  const [repository, work] = [temporaryFolder(), temporaryFolder()]
  const filter = (file) => !UNPUBLISHED.includes(path.relative(packageRoot, file))
  fs.cpSync(packageRoot, repository, { recursive: true, filter })
  commitAll(repository)
  const { stdout } = await run(repository, 'npm', 'pack', '--json', '--pack-destination', work)
  const [{ filename, files }] = JSON.parse(stdout)
  packed = files.map((file) => file.path)
  sources.tarball = path.join(work, filename)
  sources.git = `git+${pathToFileURL(repository)}`
  expected = await migrateWith(work, [process.execPath, path.join(packageRoot, 'dist/bin/riot-migrate.js')])
}, INSTALL_TIME)

/** Each way installs into a folder, and gives the command that then runs the tool there. */
const WAYS = {
  async locally(folder, source) {
    await run(writeFiles(folder, { 'package.json': '{ "type": "module" }' }), 'npm', 'install', source)
    return [path.join(folder, 'node_modules/.bin/riot-migrate')]
  },
  async globally(folder, source) {
    await run(folder, 'npm', 'install', '--global', '--prefix', folder, source)
    return [path.join(folder, isWindows ? '' : 'bin', 'riot-migrate')]
  },
  async 'through npx'(folder, source) {
    // npx keeps what it installs in npm's cache. This one goes with the folder, and shares only the downloads.
    const { stdout: cache } = await run(folder, 'npm', 'config', 'get', 'cache')
    fs.symlinkSync(path.join(cache.trim(), '_cacache'), path.join(folder, '_cacache'), 'junction')
    return ['npx', '--yes', '--cache', folder, '--package', source, 'riot-migrate']
  },
}

test('the package holds the program, its types and its helpers, and nothing else', () => {
  expect(packed).toEqual(expect.arrayContaining(['LICENSE', 'dist/index.d.ts', 'runtime/hooks/hooks.js']))
  const isNeeded =
    /^(LICENSE|README\.md|package\.json|scripts\/prepare\.js|dist\/.*\.(js|d\.ts)|(runtime|jscodeshift|node_modules\/pods)\/.*)$/
  expect(packed.filter((file) => !isNeeded.test(file))).toEqual([])
})

// npx makes a local install in a folder of its own, and one from git is slow: it installs every dev dependency.
test.concurrent.each([
  ['tarball', 'globally'],
  ['tarball', 'through npx'],
  ['git', 'globally'],
  ['git', 'through npx'],
])(
  'from the %s source, installed %s, it migrates an app',
  async (source, way) => {
    const folder = temporaryFolder()
    expect(await migrateWith(folder, await WAYS[way](folder, sources[source]))).toEqual(expected)
  },
  INSTALL_TIME,
)

describe.concurrent('from the tarball, installed locally', () => {
  const folder = temporaryFolder()
  let command
  beforeAll(async () => void (command = await WAYS.locally(folder, sources.tarball)), INSTALL_TIME)

  test('it migrates an app', async () => {
    expect(Object.keys(expected)).toContain('src/components/todo-item.riot')
    expect(await migrateWith(folder, command)).toEqual(expected)
  })

  test('jscodeshift runs its adapters', async () => {
    writeFiles(folder, { 'spread.js': 'use({ ...a })\n' })
    const adapter = 'node_modules/riot-migrate/jscodeshift/object-spread.cjs'
    await runTool(folder, 'jscodeshift/bin/jscodeshift.js', '-t', adapter, 'spread.js')
    expect(fs.readFileSync(path.join(folder, 'spread.js'), 'utf8')).toBe('use(Object.assign({}, a))\n')
  })

  test('its types stand on their own, and catch a wrong option', async () => {
    writeFiles(folder, {
      'use.ts': `import { migrate } from 'riot-migrate'
        export const { ok }: { ok: boolean } = await migrate('app', { modules: 'pods' })
        // @ts-expect-error
        await migrate('app', { modules: 'amd' })`,
    })
    const options = ['--strict', '--noEmit', '--module', 'nodenext', '--lib', 'es2023']
    const { stdout } = await runTool(folder, 'typescript/bin/tsc', ...options, 'use.ts').catch((failure) => failure)
    expect(stdout).toBe('')
  })
})
