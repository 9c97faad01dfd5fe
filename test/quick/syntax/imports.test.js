import { expect, test } from 'vitest'
import { isCommonJs } from '../../../core/syntax/import-edits.ts'
import { parseScript } from '../../../core/syntax/parse.ts'
import { dropUnused } from '../../../core/syntax/unused.ts'

test.each([
  ['module.exports = 1', true],
  [`use(require('a'))`, true],
  ['use(course.module, { exports: 1 })', false],
  ['courses.map((module) => module.title)', false],
])('that %s is CommonJS is %s', (text, expected) => {
  expect(isCommonJs(parseScript('a.js', text))).toBe(expected)
})

test.each([
  [`import a /* { */, { b } from 'c'\nb()`, `import { b } from 'c'\nb()`],
  [`import a, { b } /* } */ from 'c'\na()`, `import a /* } */ from 'c'\na()`],
])('an unused import is dropped from %s', (text, expected) => {
  expect(dropUnused(parseScript('a.js', text), new Set())).toBe(expected)
})
