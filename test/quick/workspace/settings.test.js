import { ESLint } from 'eslint'
import { spawn } from 'node:child_process'
import path from 'node:path'
import readline from 'node:readline'
import { expect, onTestFinished, test } from 'vitest'
import { packageRoot } from '../../../core/project/paths.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { migrateApp } from '../../support/migrate-app.js'
import { treeOf } from '../../support/trees.js'
import { onCreateReactApp, onVite } from '../../support/workspace-apps.js'

const IN_PLACE = { options: { inPlace: true, force: true, out: undefined } }
const manifestOf = ({ changes }) => JSON.parse(Buffer.from(changes.find(({ path }) => path === 'package.json').after()))

test("package.json keeps the user's scripts and fields, and the packages that something still needs", async () => {
  const files = onCreateReactApp({
    author: 'Someone',
    devDependencies: { sass: '1', jest: '29', shared: 'file:../shared', 'babel-loader': '9' },
    scripts: {
      start: 'node server.js',
      client: 'cross-env PORT=3001 react-scripts start',
      both: 'concurrently "npm start" "react-scripts start"',
      build: 'node stamp.js && CI=false react-scripts build',
      'test:server': 'jest server',
      deploy: 'gh-pages -d build',
    },
  })
  const result = await migrateApp({ ...files, 'server.js': "require('react-dom/server')\n" }, IN_PLACE)
  const { scripts, author, dependencies, devDependencies } = manifestOf(result)
  expect(scripts).toEqual({
    start: 'riot-migrate serve .',
    'start:before': 'node server.js',
    client: 'riot-migrate serve . --port 3001',
    both: 'concurrently "npm start" "riot-migrate serve ."',
    build: 'node stamp.js && riot-migrate build . --out build --force',
    'test:server': 'jest server',
    deploy: 'gh-pages -d build',
    test: 'vitest run',
    update: 'riot-migrate update',
    lint: 'eslint .',
  })
  expect(result.diagnostics.map(({ code }) => code)).toEqual(['kept-script'])
  expect([author, Object.keys(dependencies)]).toEqual(['Someone', ['react', 'react-dom', 'redux']])
  expect(Object.keys(devDependencies).join(' ')).toBe(
    '@types/node eslint globals jest jsdom riot-migrate shared vitest',
  )
})

test("ESLint knows the globals, by a new configuration or by the project's own", async () => {
  const own = "const config = [{ files: ['**/*.js'], rules: { 'no-undef': 'error' } }]\nexport default config\n"
  for (const files of [onVite(), { ...onVite(), 'eslint.config.js': own }]) {
    const { out } = await migrateApp(files)
    const [{ messages }] = await new ESLint({ cwd: out }).lintText('riot.mount(App.x, Ap.y)', { filePath: 'src/a.js' })
    expect(messages.map(({ message }) => message)).toEqual(["'Ap' is not defined."])
  }
})

test('an editor completes App.…, and goes to the definition in the script', async () => {
  const { out, read } = await migrateApp(onVite())
  const file = path.join(writeFiles(out, { 'src/new.js': 'App.actions.add(1)\nApp.actions.' }), 'src/new.js')
  const tsserver = spawn(process.execPath, [
    path.join(packageRoot, 'node_modules/typescript/lib/tsserver.js'),
    '--disableAutomaticTypingAcquisition',
  ])
  onTestFinished(() => tsserver.kill())
  const output = readline.createInterface(tsserver.stdout)
  const replies = output[Symbol.asyncIterator]()
  async function ask(command, line, offset) {
    tsserver.stdin.write(`${JSON.stringify({ type: 'request', seq: 1, command, arguments: { file, line, offset } })}\n`)
    for (;;) {
      const { value } = await replies.next()
      if (value.includes('"type":"response"')) return JSON.parse(value).body
    }
  }
  await ask('open')
  const [{ file: found, start }] = await ask('definition', 1, 14)
  expect(path.relative(out, found)).toBe(path.join('src', 'actions.js'))
  const lines = read('src/actions.js').split('\n')
  expect(lines[start.line - 1].slice(start.offset - 1)).toMatch(/^add = /)
  expect((await ask('quickinfo', 1, 14)).documentation).toBe('Adds to the basket.')
  const { entries } = await ask('completionInfo', 2, 13)
  expect(entries.filter(({ kind }) => kind === 'property').map(({ name }) => name)).toEqual(['add', 'load'])
})

test("a project of Yarn installs leniently, its own .npmrc is not copied, and the build goes where the bundler's went", async () => {
  const files = {
    ...onVite("build: { outDir: 'docs' }", { scripts: { test: 'jest --watchAll=false' } }),
    'yarn.lock': '',
    '.npmrc': '_authToken=secret',
  }
  const result = await migrateApp(files)
  expect(result.read('.npmrc')).toBe('legacy-peer-deps=true\n')
  expect(manifestOf(result).scripts).toMatchObject({
    build: 'riot-migrate build . --out docs --force',
    test: 'vitest run',
  })
})

test("the script that also ran a server's tests is kept", async () => {
  const result = await migrateApp(
    { ...onVite('', { scripts: { test: 'jest' } }), 'server/a.test.js': 'it()' },
    IN_PLACE,
  )
  expect(manifestOf(result).scripts).toMatchObject({ test: 'vitest run', 'test:before': 'jest' })
})

test('a package.json that the user has put into an earlier result stays theirs', async () => {
  const out = writeFiles(temporaryFolder(), { 'package.json': '{ "name": "mine" }' })
  await migrateApp(onVite(), { options: { out, force: true } })
  expect(treeOf(out)).toMatchObject({ 'package.json': '{ "name": "mine" }', 'index.html': expect.any(String) })
})
