import fs from 'node:fs'
import path, { posix } from 'node:path'
import { expect, test } from 'vitest'
import { parseScript } from '../../core/syntax/parse.ts'
import { walk } from '../../core/syntax/walk.ts'

const ROOT = path.join(import.meta.dirname, '../..')
/** Each may import from those before it. */
const LAYERS = ['core', 'transforms', 'commands', 'bin']

const files = [...LAYERS, 'runtime'].flatMap((folder) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .map((file) => posix.join(folder, file.replaceAll('\\', '/')))
    .filter((file) => /\.[jt]s$/.test(file)),
)

/** The files that `file` imports, apart from those that give it only types. */
function importsOf(file) {
  const found = []
  walk(parseScript(file, fs.readFileSync(path.join(ROOT, file), 'utf8')).ast, (node) => {
    const specifier = node.callee?.type === 'Import' ? node.arguments[0] : node.importKind !== 'type' && node.source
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

test('no pass imports another', () => {
  const passOf = (file) => (file.startsWith('transforms/') ? file.split('/')[1] : undefined)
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
