import path from 'node:path'
import { expect, test } from 'vitest'
import { EvidenceFolder } from '../../../commands/verify/verdict/evidence-folder.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { treeOf } from '../../support/trees.js'

test("evidence replaces only what an earlier run wrote, and never the run's own input", () => {
  const mine = { 'original.png': 'my drawing', 'verify-pictures/holiday.jpg': 'my photo' }
  const folder = writeFiles(temporaryFolder(), mine)
  const save = (name, text, inputs = []) => path.basename(EvidenceFolder.at(folder, inputs).save(name, text))

  expect([save('original.png', 'first'), save('original.png', 'second')]).toEqual(['original-2.png', 'original-2.png'])
  expect(save('steps.json', 'first')).toBe('steps.json')
  expect(save('steps.json', 'second', [path.join(folder, 'steps.json')])).toBe('steps-2.json')
  writeFiles(folder, { 'steps.json': 'edited' })
  expect(save('steps.json', 'third')).toBe('steps-2.json')

  const picture = EvidenceFolder.at(folder, []).savePicture(Buffer.from('shot'))
  expect(treeOf(folder)[picture]).toBe('shot')
  EvidenceFolder.at(folder, []).clearPictures()
  expect(treeOf(folder)).toEqual({
    ...mine,
    'original-2.png': 'second',
    'steps.json': 'edited',
    'steps-2.json': 'third',
    '.riot-migrate-evidence.json': expect.any(String),
  })
})
