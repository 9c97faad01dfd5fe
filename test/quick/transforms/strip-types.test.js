import fs from 'node:fs'
import path from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { projectFromFiles } from '../../../core/project/open.ts'
import { stripTypes } from '../../../transforms/strip-types/index.ts'

const fixture = (file) =>
  fs.readFileSync(path.join(import.meta.dirname, '../../../fixtures/transforms/strip-types', file), 'utf8')

/** What a module exports, when TypeScript compiles it. */
function exportsOf(code, fileName) {
  const compilerOptions = { module: 'commonjs', target: 'es2022', useDefineForClassFields: false }
  const { outputText, diagnostics } = ts.transpileModule(code, { fileName, compilerOptions, reportDiagnostics: true })
  expect(diagnostics).toEqual([])
  const exports = {}
  new Function('exports', outputText)(exports)
  return JSON.parse(JSON.stringify(exports))
}

test.each([
  fixture('enums-and-namespaces/input/src/enums.ts'),
  `${fixture('enums-and-namespaces/input/src/namespaces.ts')}\nMoney.rounded += 5\nMoney.toCents(1)`,
  `class A { constructor(public a: number) {} }
   class B extends A { twice = this.b * 2; label?: string; constructor(readonly b = 2) { super(1); [0].map(() => this.b++) } }
   export const b = new B()`,
  `export function f() { return 1 }\nexport namespace f { export const k = 2 }\nexport const all = [f(), f.k]`,
  `const n = 3\nexport enum E { A = n, B, C = 'c'.length, D = \`d\`, F = ~1 }`,
  `const f = (a?: number) => a\nexport const r = [(1 + 2 as number) * 3, f!(4)!, (<any>{ a: 1 }).a, (f<number>)(5), typeof(f as any)]`,
  `let a = 1 as number\ninterface I {}\n[2].forEach((n) => { a += n })\nif (a) type T = 1\nexport const r = a`,
])('the stripped code does what TypeScript makes of it: %#', async (code) => {
  const project = projectFromFiles({ 'a.ts': code })
  await stripTypes(project)
  expect(project.script('a.js')).toBeDefined()
  expect(exportsOf(project.read('a.js'), 'a.js')).toEqual(exportsOf(code, 'a.ts'))
})

test('a file is not stripped onto another', async () => {
  const project = projectFromFiles({ 'a.ts': 'export const a: 1 = 1', 'a.js': 'mine' })
  await stripTypes(project)
  expect(project.diagnostics).toMatchObject([{ code: 'name-collision', file: 'a.ts' }])
  expect(project.read('a.js')).toBe('mine')
})
