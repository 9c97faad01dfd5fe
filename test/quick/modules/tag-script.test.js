import { expect, test } from 'vitest'
import { projectFromFiles } from '../../../core/project/open.ts'
import { tagScriptOf } from '../../../core/project/tag-script.ts'

test("a template too long for Riot's parser is past a limit, and no syntax error", () => {
  const project = projectFromFiles({ 'a-b.riot': `<a-b>${'<p>a</p>'.repeat(50_000)}</a-b>` })
  expect(tagScriptOf(project, 'a-b.riot')).toBeUndefined()
  expect(project.diagnostics.map(({ code }) => code)).toEqual(['past-limit'])
})
