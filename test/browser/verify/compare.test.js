import { expect, test } from 'vitest'
import { describeVerdict } from '../../../commands/verify/verdict/words.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { comparePages } from '../../support/static-sites.js'

const square = (size) => `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}"/>`
const FILES = { 'a.svg': square(5), 'media/a.123.svg': square(5), 'b.svg': square(6) }

const differenceOf = async (original, migrated, options) =>
  (await comparePages(original, migrated, { files: FILES, ...options })).difference

const styled = (name, colour) => `<style>.${name} { color: ${colour} }</style><p class="lead ${name}">Text</p>`
const labels = (first, second, target) =>
  `<input id="${first}"><input id="${second}"><label for="${target}">Name</label>`

test('what no user can notice is no difference', async () => {
  const original = `<img src="/media/a.123.svg" alt="/media/a.123.svg">${styled('Card_title__a1B2c', 'red')}${labels(':r0:', ':r1:', ':r1:')}
<p class="a b" style="color: red; top: 0px" data-time="1" data-reactroot>one two</p>`
  const migrated = `<img src="a.svg" alt="/a.svg">${styled('card-title', 'red')}${labels('id-7', 'id-8', 'id-8')}
<p is="a-b" class="b a" style="top:0;color:red" data-time="2">one<!-- --> two</p>`
  expect(await differenceOf(original, migrated, { ignore: ['data-time'] })).toBeUndefined()
})

test.each([
  ['attribute src', '<img src="a.svg">', '<img src="b.svg">'],
  ['style color', styled('Card_title__a1B2c', 'red'), styled('card-title', 'blue')],
  ['attribute class', '<p class="lead Card_title__a1B2c">Text</p>', '<p class="card-title">Text</p>'],
  ['attribute for', labels(':r0:', ':r1:', ':r1:'), labels('id-7', 'id-8', 'id-7')],
  ['attribute for', labels('f-1', 'f-2', 'f-2'), labels('f-2', 'f-3', 'f-2')],
  ['attribute id', '<p id="select-2-option-0">a</p>', '<p id="select-2-option-1">a</p>'],
])('but %s still is one', async (what, original, migrated) => {
  expect((await differenceOf(original, migrated))?.what).toBe(what)
})

test("a line break in a shape's path is no difference, and one in a title is", async () => {
  const shape = (space) => `<svg><path d="M0 0${space}h9"/></svg>`
  expect(await differenceOf(shape('\n  '), shape(' '))).toBeUndefined()
  expect((await differenceOf('<p title="a\nb">c</p>', '<p title="a b">c</p>')).what).toBe('attribute title')
})

test("a form's style is compared although a field has that name", async () => {
  const form = (top) => `<form style="top: ${top}px"><input name="style"></form>`
  expect((await differenceOf(form(1), form(2))).what).toBe('attribute style.top')
})

test('comparing goes on after a step loads a new page', async () => {
  const page = (word) =>
    `<a href="/next">Next</a><script>if (location.pathname === '/next') document.write('${word}')</script>`
  const difference = await differenceOf(page('one'), page('two'), { steps: [{ click: 'a' }] })
  expect(difference).toMatchObject({ what: 'text', original: '"one"', migrated: '"two"' })
})

test('ids may differ in number if a library counts them, and not if the app does', async () => {
  const source = writeFiles(temporaryFolder(), {
    'src/ids.js': "export default (row) => [uniqueId('field-'), `row-${row}`]",
  })
  const differs = (stem) =>
    differenceOf(labels(`${stem}1`, `${stem}2`, `${stem}2`), labels(`${stem}5`, `${stem}7`, `${stem}7`), { source })
  expect(await differs('field-')).toBeUndefined()
  expect(await differs('chart')).toBeUndefined()
  expect((await differs('row-'))?.what).toBe('attribute id')
})

test('a flag may be spelt out, and a thrown value is known by its message', async () => {
  const page = (flag, name, message) =>
    `<button ${flag}>Go</button><script>function ${name}() { this.message = '${message}' }; Promise.reject(new ${name}())</script>`
  const original = page('disabled', 'Refusal', 'No')
  expect(await differenceOf(original, page('disabled="disabled"', 'i', 'No'))).toBeUndefined()
  expect((await differenceOf(original, page('disabled', 'Refusal', 'Yes')))?.what).toBe('errors')
})

test('typing into a number field starts at its end, however it got its value', async () => {
  const bySetter = '<input type="number"><script>document.body.firstChild.value = 12</script>'
  expect(
    await differenceOf('<input type="number" value="12">', bySetter, { steps: [{ type: 'input', text: '7' }] }),
  ).toBeUndefined()
})

test('the verdict starts with an original that threw, and its advice fits the cause', async () => {
  const first = async (...pages) => describeVerdict(await comparePages(...pages))[0].text
  const [throws, waits] = ["<script>throw Error('No key')</script>", "<script>fetch('/api/me')</script>"]
  expect(await first(throws, '<img src="/gone.png">')).toMatch(
    /^Nothing was proved: the original threw Error: No key[^]*\.env/,
  )
  expect(await first(waits, waits)).toMatch(/showed nothing[^]*no reply to GET \/api\/me[^]*--har/)
  expect(await first('', '')).toMatch(/showed nothing[^]*"start"/)
})
