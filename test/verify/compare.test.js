import { expect, test } from 'vitest'
import { verify } from '../../verify/index.ts'
import { temporaryFolder, writeFiles } from '../support/apps.js'
import { sharedBrowser } from '../support/browser.js'

const siteOf = (body, files) =>
  writeFiles(temporaryFolder(), { 'index.html': `<!doctype html><body>${body}`, ...files })
const square = (size) => `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}"/>`
const FILES = { 'a.svg': square(5), 'media/a.123.svg': square(5), 'b.svg': square(6) }

async function differenceOf(original, migrated, options) {
  const reference = siteOf(original, FILES)
  return (await verify('unused', siteOf(migrated, FILES), { reference, ...options, browser: await sharedBrowser() }))
    .difference
}

const styled = (name, colour) => `<style>.${name} { color: ${colour} }</style><p class="lead ${name}">Text</p>`
const labels = (first, second, target) =>
  `<input id="${first}"><input id="${second}"><label for="${target}">Name</label>`

test('what no user can notice is no difference', async () => {
  const original = `<img src="/media/a.123.svg">${styled('Card_title__a1B2c', 'red')}${labels(':r0:', ':r1:', ':r1:')}
<p class="a b" style="color: red; top: 0px" data-time="1" data-reactroot>one two</p>`
  const migrated = `<img src="a.svg">${styled('card-title', 'red')}${labels('id-7', 'id-8', 'id-8')}
<p is="a-b" class="b a" style="top:0;color:red" data-time="2">one<!-- --> two</p>`
  expect(await differenceOf(original, migrated, { ignore: ['data-time'] })).toBeUndefined()
})

test.each([
  ['attribute src', '<img src="a.svg">', '<img src="b.svg">'],
  ['style color', styled('Card_title__a1B2c', 'red'), styled('card-title', 'blue')],
  ['attribute class', '<p class="lead Card_title__a1B2c">Text</p>', '<p class="card-title">Text</p>'],
  ['attribute for', labels(':r0:', ':r1:', ':r1:'), labels('id-7', 'id-8', 'id-7')],
])('but %s still is one', async (what, original, migrated) => {
  expect((await differenceOf(original, migrated))?.what).toBe(what)
})

test('comparing goes on after a step loads a new page', async () => {
  const page = (word) =>
    `<a href="/next">Next</a><script>if (location.pathname === '/next') document.write('${word}')</script>`
  const difference = await differenceOf(page('one'), page('two'), { steps: [{ click: 'a' }] })
  expect(difference).toMatchObject({ what: 'text', original: '"one"', migrated: '"two"' })
})
