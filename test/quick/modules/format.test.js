import { expect, test } from 'vitest'
import { projectFromFiles } from '../../../core/project/open.ts'
import { formatTexts } from '../../../core/printing/format.ts'
import { importsToIife } from '../../../transforms/imports-to-iife.ts'
import { importsToPods } from '../../../transforms/imports-to-pods.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'

const formatScript = async (project, path, text) => (await formatTexts(project, [{ path, text }]))[0]

const CODE = 'if (a) { b("c") }'
const TABS = "if (a) {\n\tb('c')\n}\n"

test.each([
  ['.prettierrc', '{ "semi": false, /* why not */ "singleQuote": true, "useTabs": true }'],
  ['.prettierrc.yaml', 'semi: false\nsingleQuote: true\nuseTabs: true\n'],
  ['package.json', '{ "prettier": { "semi": false, "singleQuote": true, "useTabs": true } }'],
  ['prettier.config.js', 'throw new Error("ran")\nexport default { semi: false, singleQuote: true, useTabs: true }'],
  [
    '.prettierrc.json',
    '{ "semi": false, "overrides": [{ "files": "*.js", "options": { "singleQuote": true, "useTabs": true } }] }',
  ],
  ['.prettierrc.json5', "// Ours.\n{ semi: false, singleQuote: true, useTabs: true, quoteProps: 'preserve', }"],
  ['.prettierrc.toml', 'semi = false\nsingleQuote = true\nuseTabs = true\n'],
  [
    '.prettierrc.yml',
    'semi: false\noverrides:\n  - files: src/**\n    options: { singleQuote: true, useTabs: true }\n',
  ],
  [
    '.prettierrc.cjs',
    'const other = { semi: true }\nconst ours = { semi: false, singleQuote: true, useTabs: !0 }\nmodule.exports = ours',
  ],
  ['.prettierrc', '{ "semi": false, "singleQuote": true, "useTabs": true, "requirePragma": true, "plugins": ["x"] }'],
  ['src/main.js', "import a from 'a'\n\nfunction b() {\n\treturn 'c'\n}\n"],
])('takes the style from %s', async (file, text) => {
  const files = { [file]: text }
  const project = projectFromFiles(files, { root: writeFiles(temporaryFolder(), files) })
  expect(await formatScript(project, 'src/other.js', CODE)).toBe(TABS)
  expect(project.diagnostics).toEqual([])
})

const IN_TABS = { 'src/main.js': "import a from 'a'\n\nfunction b() {\n\treturn 'c'\n}\n" }

test.each([
  ['.prettierrc.yaml', 'printWidth: wide', 'printWidth'],
  ['.prettierrc.yaml', 'semi: [', 'Flow sequence'],
  ['.prettierrc', '[]', 'must be an object'],
  ['package.json', '{ "prettier": { "trailingComma": true } }', 'trailingComma'],
  ['prettier.config.js', 'export default { tabWidth: -2 }', 'tabWidth'],
  ['.prettierrc.json', '{ "overrides": "none" }', 'must be a list'],
  ['.prettierrc.json', '{ "overrides": [null] }', 'must be an object'],
  ['.prettierrc.json', '{ "overrides": [{ "options": {} }] }', '"files"'],
  ['.prettierrc.json', '{ "overrides": [{ "files": "*.js", "options": { "semi": "no" } }] }', 'semi'],
])('%s with %s gets a note, and the style comes from the source', async (file, text, complaint) => {
  const project = projectFromFiles({ ...IN_TABS, [file]: text })
  expect(await formatScript(project, 'src/other.js', CODE)).toBe(TABS)
  expect(project.diagnostics).toMatchObject([
    { file, code: 'prettier-settings', severity: 'note', message: expect.stringContaining(complaint) },
  ])
})

test('a shared configuration is not loaded, whatever stands beside its name', async () => {
  const files = { ...IN_TABS, '.prettierrc': '# see: the wiki\n./shared.cjs\n', 'shared.cjs': 'exports.semi = true' }
  const project = projectFromFiles(files, { root: writeFiles(temporaryFolder(), files) })
  project.exclude('shared.cjs')
  expect(await formatScript(project, 'src/other.js', CODE)).toBe(TABS)
})

test('leaves the text of template literals alone', async () => {
  const text = 'const a = css`color:red`;\n'
  expect(await formatScript(projectFromFiles({}), 'a.js', text)).toBe(text)
})

test.each([importsToIife, importsToPods])(
  'what $name prints without prettier is as prettier has it',
  async (convert) => {
    const names = Array.from({ length: 9 }, (_, index) => `longName${index}`)
    const files = {
      '.prettierrc': '{ "tabWidth": 4 }',
      'src/main.js': `import {\n${names.map((name) => `    ${name},\n`).join('')}} from "./a.js";\nimport b from "./b.js";\n\nlog(b);\n`,
      'src/a.js': names.map((name) => `export let ${name} = 1;\n`).join('') + '\nlongName0++;\n',
      'src/b.js': `export default function () { return 'not in style' }`,
    }
    const project = projectFromFiles(files)
    await convert(project, true)
    for (const path of ['src/main.js', 'src/a.js', 'src/b.js'])
      expect(project.read(path)).toBe(await formatScript(project, path, project.read(path)))
  },
)

test('many texts, which threads share, come back in order and each in its own style', async () => {
  const project = projectFromFiles({
    '.prettierrc': '{ "overrides": [{ "files": "bare.js", "options": { "semi": false } }] }',
  })
  const texts = Array.from({ length: 500 }, (_, index) => ({
    path: index % 2 ? 'bare.js' : 'a.js',
    text: `run( ${index} )`,
  }))
  expect(await formatTexts(project, texts)).toEqual(texts.map((_, index) => `run(${index})${index % 2 ? '' : ';'}\n`))
})
