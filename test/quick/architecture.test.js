import fs from 'node:fs'
import path, { posix } from 'node:path'
import { expect, test } from 'vitest'
import { parseScript } from '../../core/syntax/parse.ts'
import { walk } from '../../core/syntax/walk.ts'

const ROOT = path.join(import.meta.dirname, '../..')
/** Each may import from those before it. */
const LAYERS = ['core', 'transforms', 'commands', 'bin']

/** So may the folders of these two floors. */
const ORDERS = {
  core: [
    ...['diagnostics', 'syntax', 'threads', 'project', 'printing', 'packages'],
    ...['folders', 'analysis', 'linking', 'vendoring'],
  ],
  commands: ['site', 'migrate', 'update', 'serve', 'build', 'verify', 'testing'],
}

const files = [...LAYERS, 'runtime'].flatMap((folder) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .map((file) => posix.join(folder, file.replaceAll('\\', '/')))
    .filter((file) => /\.[jt]s$/.test(file)),
)

/** The files that `file` imports, if only for their types. */
function importsOf(file) {
  const found = []
  walk(parseScript(file, fs.readFileSync(path.join(ROOT, file), 'utf8')).ast, (node) => {
    const specifier =
      node.callee?.type === 'Import'
        ? node.arguments[0]
        : (node.source ?? (node.type === 'TSImportType' && node.argument))
    if (!specifier?.value?.startsWith('.')) return
    const target = posix.join(posix.dirname(file), specifier.value)
    found.push(files.includes(target) ? target : target.replace(/\.js$/, '.ts'))
  })
  return found
}

const imports = new Map(files.map((file) => [file, importsOf(file)]))

test('folders import one way, and the runtime stands alone', () => {
  const folderOf = (file) => file.split('/')[0]
  const isAllowed = (from, to) =>
    from === to || (from !== 'runtime' && to !== 'runtime' && LAYERS.indexOf(to) < LAYERS.indexOf(from))
  const wrong = [...imports].flatMap(([file, targets]) =>
    targets.filter((target) => !isAllowed(folderOf(file), folderOf(target))).map((target) => `${file} → ${target}`),
  )
  expect(wrong).toEqual([])
})

test.each(Object.entries(ORDERS))('the folders of %s import one way', (floor, order) => {
  const isOnFloor = (file) => file.startsWith(`${floor}/`)
  const rankOf = (file) => order.indexOf(file.split('/')[1])
  expect(files.filter((file) => isOnFloor(file) && rankOf(file) < 0)).toEqual([])
  const wrong = files.filter(isOnFloor).flatMap((file) =>
    imports
      .get(file)
      .filter((target) => isOnFloor(target) && rankOf(target) > rankOf(file))
      .map((target) => `${file} → ${target}`),
  )
  expect(wrong).toEqual([])
})

test('no pass imports another', () => {
  const isOfPass = (file) => file.startsWith('transforms/') && file !== 'transforms/transform.ts'
  const passOf = (file) => isOfPass(file) && file.split('/')[1]
  const wrong = [...imports].flatMap(([file, targets]) =>
    targets
      .filter((target) => passOf(file) && passOf(target) && passOf(file) !== passOf(target))
      .map((target) => `${file} → ${target}`),
  )
  expect(wrong).toEqual([])
})

test('no file imports itself, however indirectly', () => {
  const [cycles, done] = [[], new Set()]
  function visit(file, trail) {
    if (trail.includes(file)) return cycles.push([...trail.slice(trail.indexOf(file)), file].join(' → '))
    if (done.has(file)) return
    for (const target of imports.get(file) ?? []) visit(target, [...trail, file])
    done.add(file)
  }
  for (const file of files) visit(file, [])
  expect(cycles).toEqual([])
})

test("plugins need nothing of compat, and nothing of Riot's insides", () => {
  const plugins = files.filter((file) => file.startsWith('runtime/plugins/'))
  const targets = plugins.flatMap((file) => imports.get(file))
  expect(new Set(targets.filter((file) => !plugins.includes(file)))).toEqual(new Set(['runtime/settings.js']))
  expect(plugins.filter((file) => fs.readFileSync(path.join(ROOT, file), 'utf8').includes('riot.__'))).toEqual([])
})
