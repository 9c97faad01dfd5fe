import { parse } from '@babel/parser'
import fs from 'node:fs'
import vm from 'node:vm'
import { expect, test } from 'vitest'
import { onSourceLines } from '../../../runtime/loader/lines.js'

const { riot } = ((context) => (
  vm.runInNewContext(fs.readFileSync('node_modules/riot/riot+compiler.min.js', 'utf8'), context),
  context
))({})
const laidOut = (source) => [riot.compileFromString(source).code].flatMap((code) => [code, onSourceLines(code, source)])

/** The tree without places, and with each expression of the template back where it was. */
function meaningOf(code) {
  const { body } = parse(code, { sourceType: 'module' }).program
  const isHoisted = (node) => /^(evaluate|getKey|condition)\$/.test(node.id?.name)
  const hoisted = new Map(body.filter(isHoisted).map((node) => [node.id.name, node.body.body[0].argument]))
  return JSON.stringify(
    body.filter((node) => !isHoisted(node) && node.expression?.value !== 'use strict'),
    (key, value) => {
      if (/^(start|end|loc|extra|\w+Comments)$/.test(key)) return undefined
      return key === 'value'
        ? (hoisted.get(value?.name) ?? (value?.params?.[0]?.name === '_scope' ? value.body : value))
        : value
    },
  )
}

const ODD = `<odd-tag class={ props.kind.name }>
  <p each={ item in props.list } onclick={ () => { go(item) // first
     go(2) } }>Hi { item.a.b } and
    { item.c }</p>
  <c-d if={ state.isOpen }
     text={ \`a

     b\` }>{ props.kind.name }</c-d>
  <script>
    const { a } = App.x

    function f() {
      return \`x

      y\`
    }
    export default { // the tag
      state: { a: 1 }, other() { return 2 },

      go(x) {


        throw new Error('x')
      },
    }
    const after = 1
    ;[after].map(f)
  </script>
  <style>
    p { background: url(//host/a.png) }
  </style>
</odd-tag>`

// Its template takes more lines than it has in the file, and so pushes the script down.
const CROWDED = `<a-b onclick={ () => { go() // one
  } } onblur={ () => { go() // two
  } } title={ \`a\` + \`b\` }>{ \`c\` } and { \`d\` } and { \`e\` }<script>
const text = \`a

b\`
let count = 0
++count
export default { text }
</script></a-b>`

test('no tag of the fixtures changes its meaning', () => {
  const files = ['fixtures', 'runtime'].flatMap((folder) =>
    fs.readdirSync(folder, { recursive: true }).flatMap((file) => (file.endsWith('.riot') ? `${folder}/${file}` : [])),
  )
  const sources = files.map((file) => fs.readFileSync(file, 'utf8').replace(/^ *import [^]*?['"];?$/gm, ''))
  expect(sources.length).toBeGreaterThan(10)
  for (const source of [ODD, CROWDED, ...sources]) {
    const [before, after] = laidOut(source)
    expect(meaningOf(after), source).toBe(meaningOf(before))
  }
})

test('expressions and statements stand on their own lines', () => {
  const source = ODD.replace(/ {4}const after[^]*map\(f\)\n/, '').replace(/ {2}<style>[^]*<\/style>\n/, '')
  const linesWith = (text, piece) => text.split('\n').flatMap((line, at) => (line.includes(piece) ? at + 1 : []))
  for (const piece of ['kind.name', 'props.list', 'item.a.b', 'item.c', 'state.isOpen', 'App.x', 'throw new'])
    expect(linesWith(laidOut(source)[1], piece), piece).toEqual(linesWith(source, piece))
})
