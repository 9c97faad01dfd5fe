import { expect, test } from 'vitest'
import { NOTES_PLAN, reactNotes, riotNotes } from '../../support/notes.js'
import { expectSameSites } from '../../support/same-behaviour.js'
import { built } from '../../support/built-site.js'

const POLICY = `<meta http-equiv="Content-Security-Policy" content="script-src 'self'">`

test('a built site behaves as the original, under a policy that allows no inline or evaluated script', async () => {
  const inline = ['index.html', '</body>', '<script>document.title = "Notes"</script></body>']
  const site = await built(riotNotes(['index.html', '<title>Notes</title>', POLICY], inline))
  const verdict = await expectSameSites(reactNotes(), site.out, NOTES_PLAN)
  expect(verdict.reached).toEqual(['note-item', 'note-list'])
  expect([...site.files.keys()].filter((file) => !file.endsWith('.txt')).sort()).toEqual(
    [site.script, `${site.script}.map`, site.sheet, 'index.html'].sort(),
  )
  expect(site.read(site.script).length).toBeLessThan(20_000)
})
