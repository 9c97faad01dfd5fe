import vm from 'node:vm'
import { expect, test } from 'vitest'
import { MAX_FILE_BYTES, MAX_JSON_BYTES } from '../../../core/project/limits.ts'
import { projectFromFiles } from '../../../core/project/open.ts'
import { walk } from '../../../core/syntax/walk.ts'
import { bundled, placesOf } from '../../support/in-memory.js'

const SCRIPT = 'src/rows.json.js'
const importing = (json) => bundled({ 'src/index.js': "import rows from './rows.json'\nrows()", 'src/rows.json': json })
const valueIn = (project) => vm.runInThisContext(`(${project.read(SCRIPT).replace('export default', '')})`)

function nodesIn(project) {
  let count = 0
  walk(project.script(SCRIPT).ast, () => void count++)
  return count
}

const ROW = String.raw`{ "__proto__": 1, "text": "a\n\\ \" \u00e9 ${'` ${b}'} // c, ]" }`
const rows = (count) => `[\n${Array(count).fill(ROW).join(',\n')}\n]`

test('a small file stays a literal, and a large one is one string with the same lines and the same value', async () => {
  const [small, large] = [await importing(rows(2)), await importing(rows(2000))]
  expect(small.read(SCRIPT)).toMatch(/^export default \[\n/)
  expect([valueIn(small), valueIn(large)]).toEqual([JSON.parse(rows(2)), JSON.parse(rows(2000))])
  expect(nodesIn(large)).toBeLessThan(10)
  expect(large.read(SCRIPT).trim().split('\n')).toHaveLength(2002)
})

test('a large file may have comments and trailing commas, and any file may be deep', async () => {
  const lenient = rows(2000).replace(/\n]$/, ', /* The\nend. */\n]')
  expect(valueIn(await importing(`// Rows.\n${lenient}`))).toEqual(JSON.parse(rows(2000)))
  const deep = '['.repeat(600) + ']'.repeat(600)
  expect(JSON.stringify(valueIn(await importing(deep)))).toBe(deep)
})

test('a fault in a large file has its line, and a file past the limit is refused unread', async () => {
  expect(placesOf(await importing(rows(2000).replace(/\n]$/, '\n1]')))).toEqual(['src/rows.json:2002 syntax-error'])
  expect(placesOf(await importing(Buffer.alloc(MAX_JSON_BYTES + 1, '[')))).toEqual(['src/rows.json data-too-large'])
})

test('a later run reads the script of a file that is larger than any other script may be', () => {
  const text = 'a'.repeat(MAX_FILE_BYTES)
  const project = projectFromFiles({
    'data.js': `x = JSON.parse(\n\`"\\\`${text}"\`)`,
    'code.js': `JSON.parse(\`1\`), ${text}`,
  })
  for (const file of project.paths()) project.script(file)
  expect(placesOf(project)).toEqual(['code.js past-limit'])
})
