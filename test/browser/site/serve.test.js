import { expect, onTestFinished, test } from 'vitest'
import { sharedBrowser } from '../../support/browser.js'
import { editFiles, riotNotes } from '../../support/notes.js'
import { serving } from '../../support/servers.js'

const addressOf = async (folder) => (await serving(folder)).url

async function openPage(url) {
  const page = await (await sharedBrowser()).newPage()
  onTestFinished(() => page.close())
  await Promise.all([page.waitForResponse(/events$/), page.goto(url)])
  return page
}

test('the page reloads on a change, shows a broken tag, and recovers', async () => {
  const folder = riotNotes()
  const page = await openPage(await addressOf(folder))
  await page.getByText('Ready').waitFor()

  editFiles(folder, [['src/note-list.riot', '<p>{ state.status }', '<p>{ state status }']])
  expect(await page.getByRole('alert').textContent()).toMatch(/^src\/note-list\.riot:8\nSyntaxError: Unexpected token/)

  editFiles(folder, [['src/note-list.riot', '{ state status }', 'Mended']])
  await page.getByText('Mended').waitFor()
  expect(await page.getByRole('alert').count()).toBe(0)
})

test('a tag whose script throws as it loads is shown too', async () => {
  const page = await openPage(await addressOf(riotNotes(['src/note-list.riot', 'App.api', 'App.gone'])))
  expect(await page.getByRole('alert').textContent()).toMatch(/^src\/note-list\.riot\nTypeError: Cannot destructure/)
})
