import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { InputError, migrate } from '../../../index.ts'
import { recover, updateFolder } from '../../../core/folders/stage.ts'
import { toPosix } from '../../../core/project/disk.ts'
import { packageRoot } from '../../../core/project/paths.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { placesOf } from '../../support/in-memory.js'
import { commitAll, git, SMALL_APP, treeOf } from '../../support/trees.js'

const appIn = (files = {}) => writeFiles(path.join(temporaryFolder(), 'app'), { ...SMALL_APP, ...files })
const placesIn = (folder, migration) =>
  placesOf(migration).map((place) => toPosix(place.replace(folder + path.sep, '')))
const run = (folder, options) => migrate(folder, { target: 'react', ...options })

afterEach(() => vi.restoreAllMocks())

describe('the output folder', () => {
  test('holds the app and nothing else, the same each time, and the input is untouched', async () => {
    const folder = appIn()
    const before = treeOf(folder)
    const { out, skipped } = await run(folder)
    expect(out).toBe(`${folder}-riot`)
    expect(Object.keys(treeOf(out)).filter((file) => !/^(runtime|vendor)\//.test(file))).toEqual([
      ...[
        '.gitignore',
        '.riot-migrate-public.json',
        '.riot-migrate.json',
        'MIGRATION.md',
        'env.js',
        'eslint.config.mjs',
        'index.html',
        'jsconfig.json',
      ],
      ...[
        'logo.png',
        'package.json',
        'src/app-globals.d.ts',
        'src/app-globals.d.ts.map',
        'src/index.js',
        'src/look.css',
      ],
      ...['src/sum é.js', 'src/sum.test.js', 'vitest.config.mjs'],
    ])
    expect(JSON.stringify(treeOf(out))).not.toContain('hunter2')
    expect(skipped).toEqual(expect.arrayContaining([{ file: 'src/unused.js', reason: 'nothing imports it' }]))
    expect(treeOf(folder)).toEqual(before)
    expect(treeOf((await run(appIn())).out)).toEqual(treeOf(out))
  })

  test('holds the whole project after single transforms', async () => {
    const folder = appIn({ 'src/unused.js': '' })
    const { out } = await run(folder, { transforms: ['object-spread'] })
    expect(treeOf(out)).toEqual({
      ...treeOf(folder),
      'src/sum é.js': expect.stringContaining('Object.assign'),
      '.riot-migrate.json': expect.any(String),
    })
  })

  test('may lie inside the project, but not be it, hold it or be a part of it', async () => {
    const folder = appIn()
    const out = path.join(folder, 'public/deep/out')
    await run(folder, { out })
    const first = treeOf(out)
    await run(folder, { out, force: true })
    expect(treeOf(out)).toEqual(first)
    for (const other of ['.', '..', 'src', 'package.json'])
      await expect(run(folder, { out: path.join(folder, other), force: true })).rejects.toThrow(InputError)
  })

  test('--force replaces what a run wrote, and keeps edits and other files', async () => {
    const folder = appIn({ 'public/old/gone.txt': 'x', 'public/edited.txt': 'x' })
    const { out } = await run(folder)
    await expect(run(folder)).rejects.toThrow('not empty')
    writeFiles(out, { 'mine.txt': 'mine', 'edited.txt': 'edit', 'env.js': 'edit' })
    for (const file of ['public/old/gone.txt', 'public/edited.txt']) fs.rmSync(path.join(folder, file))

    expect(placesIn(out, await run(folder, { force: true }))).toEqual(['env.js edited-output'])
    expect(treeOf(out)).toMatchObject({
      'mine.txt': 'mine',
      'edited.txt': 'edit',
      'env.js.edited': 'edit',
      'env.js': expect.stringContaining('Shop'),
    })
    expect(fs.existsSync(path.join(out, 'old'))).toBe(false)
  })

  test("--force neither replaces a file of the user's nor writes through a link", async () => {
    const [out, elsewhere] = [writeFiles(temporaryFolder(), { 'index.html': 'mine' }), temporaryFolder()]
    fs.symlinkSync(elsewhere, path.join(out, 'runtime'), 'junction')
    const places = placesIn(out, await run(appIn(), { out, force: true }))
    expect(places).toEqual(expect.arrayContaining(['index.html unsafe-write', 'runtime/namespace.js unsafe-write']))
    expect(treeOf(out)).toEqual({ 'index.html': 'mine' })
  })
})

describe('--in-place', () => {
  test('needs a clean git tree, leaves what it does not migrate, and changes nothing a second time', async () => {
    const folder = appIn()
    await expect(run(folder, { inPlace: true })).rejects.toThrow('git does not track')
    commitAll(folder)
    expect(placesOf(await run(folder, { inPlace: true }))).toEqual(['.env served-secrets'])
    const once = treeOf(folder)
    for (const file of ['.env', 'src/unused.js', 'src/sum.test.js']) expect(once[file]).toBe(SMALL_APP[file])
    expect(once['src/index.ts']).toBeUndefined()
    await expect(run(folder, { inPlace: true })).rejects.toThrow('is not committed')
    expect(placesOf(await run(folder, { inPlace: true, force: true }))).toEqual([])
    expect(treeOf(folder)).toEqual(once)
  })

  test('does not remove a source that git ignores, and says when git would ignore what it wrote', async () => {
    const folder = appIn({ '.gitignore': 'src/index.ts\nenv.js\n' })
    commitAll(folder)
    const before = treeOf(folder)
    expect(placesOf(await run(folder, { inPlace: true }))).toContain('src/index.ts ignored-source')
    expect(treeOf(folder)).toEqual(before)
    git(folder, ['add', '-f', 'src/index.ts'])
    git(folder, ['commit', '--no-gpg-sign', '-m', 'more'])
    const migration = await run(folder, { inPlace: true })
    expect([migration.ok, ...placesOf(migration).sort()]).toEqual([
      true,
      '.env served-secrets',
      'env.js ignored-output',
    ])
  })

  test('refuses to write through a link that leaves the project', async () => {
    const folder = appIn({ 'src/unused.js': '' })
    const elsewhere = writeFiles(temporaryFolder(), { 'a.js': 'x = { ...y }' })
    fs.symlinkSync(elsewhere, path.join(folder, 'src/linked'), 'junction')
    const before = treeOf(folder)
    expect(placesIn(folder, await run(folder, { inPlace: true, force: true, transforms: ['object-spread'] }))).toEqual([
      'src/linked/a.js unsafe-write',
    ])
    expect(treeOf(folder)).toEqual(before)
  })
})

describe('all or nothing', () => {
  test.each([{}, { inPlace: true, force: true }])('a full disk leaves the old state: %o', async (options) => {
    const folder = appIn()
    const before = treeOf(path.dirname(folder))
    const write = fs.writeFileSync
    let count = 0
    vi.spyOn(fs, 'writeFileSync').mockImplementation((...args) => {
      if (++count > 3) throw Object.assign(new Error('ENOSPC: no space left on device'), { syscall: 'write' })
      write(...args)
    })
    const { ok, diagnostics } = await run(folder, options)
    expect([ok, diagnostics[0].code]).toEqual([false, 'write-failed'])
    expect(treeOf(path.dirname(folder))).toEqual(before)
    expect(fs.readdirSync(path.dirname(folder))).toEqual(['app'])
  })

  test('a move that fails undoes those before it', async () => {
    const folder = writeFiles(temporaryFolder(), { a: 'old', b: 'old', file: '' })
    const files = ['a', 'new/deep', 'file/inside'].map((name) => ({ path: name, bytes: () => 'new' }))
    await expect(updateFolder(folder, files, ['b'])).rejects.toThrow()
    expect(treeOf(folder)).toEqual({ a: 'old', b: 'old', file: '' })
    expect(fs.readdirSync(folder)).toEqual(['a', 'b', 'file'])
  })

  test.each([
    ['while it stages', 'writeFileSync', 'old'],
    ['once it has staged', 'renameSync', 'new'],
  ])('a run that is killed %s leaves one whole state', async (_, call, state) => {
    const folder = writeFiles(temporaryFolder(), { a: 'old', b: 'old' })
    const code = `import fs from 'node:fs'
      import { updateFolder } from './core/folders/stage.ts'
      const real = fs.${call}
      fs.${call} = (...args) => { real(...args); if (args[0].startsWith(process.argv[1])) process.kill(process.pid, 'SIGKILL') }
      await updateFolder(process.argv[1], ['a', 'b'].map((path) => ({ path, bytes: () => 'new' })), [])`
    const child = spawn(process.execPath, ['--import=tsx', '--input-type=module', '-e', code, folder], {
      cwd: packageRoot,
    })
    expect((await once(child, 'exit'))[0]).not.toBe(0)
    await vi.waitFor(() => expect(fs.readdirSync(folder)).toEqual(['a', 'b']), { timeout: 60_000 })
    expect(treeOf(folder)).toEqual({ a: state, b: state })
  })

  test('a write that lost power is finished by the next run, unless it names files outside', () => {
    const stage = `.riot-migrate-stage-${process.pid}-0`
    const staged = (journal) =>
      writeFiles(temporaryFolder(), {
        b: 'old',
        [`${stage}/old/0`]: 'old',
        [`${stage}/new/0`]: 'new',
        [`${stage}/new/1`]: 'new',
        [`${stage}/journal.json`]: JSON.stringify(journal),
      })
    const folder = staged({ remove: ['a', 'b'], add: ['a', 'b'] })
    recover(folder)
    expect(treeOf(folder)).toEqual({ a: 'new', b: 'new' })
    expect(() => recover(staged({ remove: [], add: ['../a'] }))).toThrow(InputError)
  })
})
