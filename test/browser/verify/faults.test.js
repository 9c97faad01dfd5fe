import { describe, expect, test } from 'vitest'
import { verify } from '../../../commands/verify/index.ts'
import { sharedBrowser } from '../../support/browser.js'
import { editFiles, NOTES_PLAN, reactNotes, riotNotes } from '../../support/notes.js'

const ITEM = 'src/note-item.riot'
const LIST = 'src/note-list.riot'
const CLEAR = "field.value = ''"

const compare = async (out, plan = NOTES_PLAN, folder = reactNotes()) =>
  verify(folder, out, { ...plan, browser: await sharedBrowser() })

test('a faithful port passes, though it shows the time and a random number', async () => {
  const verdict = await compare(riotNotes())
  expect(verdict.difference).toBeUndefined()
  expect(verdict).toMatchObject({ reached: ['note-item', 'note-list'], unreached: [], sharedErrors: [], blank: false })
})

test('tags that no step reaches are named', async () => {
  expect(await compare(riotNotes(), {})).toMatchObject({ reached: ['note-list'], unreached: ['note-item'] })
})

test('random numbers drawn while loading agree, though React draws some first', async () => {
  const folder = reactNotes([
    'src/main.jsx',
    'createRoot(document',
    'document.title = Math.random()\ncreateRoot(document',
  ])
  const out = riotNotes(['src/main.js', 'Promise', 'document.title = Math.random()\nPromise'])
  expect((await compare(out, {}, folder)).difference).toBeUndefined()
})

test('they also agree where the numbers decide how many are drawn', async () => {
  const draw = 'for (let left = Math.random() * 50; left > 0; left--) document.title = Math.random()\n'
  const folder = reactNotes(['src/main.jsx', 'createRoot(document', `${draw}createRoot(document`])
  const out = riotNotes(['src/main.js', 'Promise', `${draw}Promise`])
  expect((await compare(out, {}, folder)).difference).toBeUndefined()
})

test('they agree where they are drawn while loading and shown later', async () => {
  const draw = "const drawn = Math.random()\naddEventListener('keydown', () => (document.title = drawn))\n"
  const folder = reactNotes(['src/main.jsx', 'createRoot(document', `${draw}createRoot(document`])
  const out = riotNotes(['src/main.js', 'Promise', `${draw}Promise`])
  expect((await compare(out, { steps: [{ press: 'a' }] }, folder)).difference).toBeUndefined()
})

test('a difference that does not show again is counted, and is no failure', async () => {
  const edit = [ITEM, 'Remove<', 'Delete<']
  const out = riotNotes(edit)
  // The page has its tags by now, so only a new load sees the change.
  const onStep = (_, number) => number === 1 && editFiles(out, [[ITEM, 'Delete<', 'Remove<']])
  expect(await compare(out, { ...NOTES_PLAN, onStep })).toMatchObject({ difference: undefined, passing: 1 })
})

describe('a planted fault is caught', () => {
  test.each([
    ['text', 1, 'note-item', [ITEM, 'Remove<', 'Delete<']],
    ['elements', 1, 'note-item', [ITEM, '<span>{ props.text }</span>', '<b>{ props.text }</b>']],
    ['attribute class', 1, 'note-item', [ITEM, 'class="note"', 'class="note done"']],
    ['style color', 1, 'note-item', ['src/notes.css', 'navy', 'teal']],
    ['position', 1, 'note-item', ['src/notes.css', '.note {', '.note span { margin-left: 9px }\n.note {']],
    ['value', 1, 'note-list', [LIST, CLEAR, '']],
    ['focus', 1, 'note-list', [LIST, CLEAR, `${CLEAR}; field.blur()`]],
    ['address', 1, undefined, [LIST, '/notes/', '/note/']],
    ['requests', 1, undefined, ['src/api.js', 'body: text', 'body: text.toUpperCase()']],
    ['dialogs', 1, undefined, [LIST, CLEAR, `${CLEAR}; alert(text)`]],
    ['text', 2, 'note-list', [LIST, ', 500)', ', 900)']],
    ['errors', 3, undefined, [LIST, 'toSpliced', 'without']],
    ['a file that is missing or blocked', 0, undefined, ['index.html', 'notes.css', 'gone.css']],
  ])('%s, after step %i', async (what, step, tag, edit) => {
    const { difference, steps } = await compare(riotNotes(edit))
    expect([difference?.what, steps.length, difference?.tag]).toEqual([what, step, tag])
  })
})

test('exploring finds a fault two steps deep, by the same steps each time', async () => {
  const out = riotNotes([LIST, 'toSpliced(index, 1)', 'slice()'])
  const plan = { api: NOTES_PLAN.api, explore: 20, seed: 7 }
  const first = await compare(out, plan)
  expect(first.difference.where).toContain('ul')
  expect(first.steps.at(-1).click).toMatch(/^button/)
  expect((await compare(out, plan)).steps).toEqual(first.steps)
})

test('a step that the original cannot play is the fault of the steps', async () => {
  expect((await compare(riotNotes(), { steps: [{ click: '#absent' }] })).failure).toMatch(/Step 1.*no element matches/)
})
