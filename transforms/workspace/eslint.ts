// Tells ESLint of the page's globals: in the project's own configuration, or else in a new one.
import type { Node } from '@babel/types'
import { namespaceOf } from '../../core/linking/namespace.js'
import { dottedName, importsOf } from '../../core/project/imports.js'
import { dependenciesOf, manifestOf } from '../../core/project/packages.js'
import type { Project } from '../../core/project/project.js'
import { Edits } from '../../core/syntax/edits.js'
import { parseIfValid, type Script } from '../../core/syntax/parse.js'
import { isLegacyConfig, namesIn } from './eslint-settings.js'
import { buildFolderOf } from './replacements.js'

const FLAT = /^eslint\.config\.[cm]?[jt]s$/

/** The last entry of `[…]`, `defineConfig([…])` or `config(…)`. */
function lastEntryOf({ ast }: Script): Node | undefined {
  let value = ast.program.body.flatMap((node): Node[] => {
    const set = node.type === 'ExpressionStatement' ? node.expression : undefined
    if (set?.type === 'AssignmentExpression' && dottedName(set.left) === 'module.exports') return [set.right]
    return node.type === 'ExportDefaultDeclaration' ? [node.declaration] : []
  })[0]
  const declarators = ast.program.body.flatMap((node) => (node.type === 'VariableDeclaration' ? node.declarations : []))
  value = declarators.find(({ id }) => value && dottedName(id) === dottedName(value))?.init ?? value
  if (value?.type === 'CallExpression' && value.arguments[0]?.type !== 'ArrayExpression') return value.arguments.at(-1)
  if (value?.type === 'CallExpression') value = value.arguments[0]
  return (value?.type === 'ArrayExpression' && value.elements.at(-1)) || undefined
}

/** Gives the packages that a new configuration needs. */
export function configureEslint(project: Project): string[] {
  const names = [namespaceOf(project) ?? 'Pod', ...(project.options.target === 'riot' ? ['riot'] : [])]
  const declared = names.map((name) => `${name}: 'readonly'`).join(', ')
  const ignores = `{ ignores: ['vendor', 'runtime', '${buildFolderOf(project)}'] }`
  const manifest = manifestOf(project)

  const flat = project.paths().find((path) => FLAT.test(path))
  const script = flat ? parseIfValid(flat, project.read(flat)) : undefined
  // A new folder has neither the files that it imports nor a tsconfig.json.
  const needsOtherFiles =
    script && importsOf(script).imports.some(({ specifier }) => /^\.|typescript-eslint/.test(specifier))
  if (flat && !(project.destination && needsOtherFiles)) {
    const last = script && lastEntryOf(script)
    const entries = `,\n  { languageOptions: { globals: { ${declared} } } },\n  ${ignores}`
    project.keep(flat, last && new Edits(script).appendLeft(last.end!, entries).toString())
    if (!last) project.report('eslint-globals', { file: flat }, `ESLint does not know ${names.join(' and ')} yet.`)
    return []
  }

  const legacy = project.paths().filter(isLegacyConfig)
  const folder = project.entries[0]?.includes('/') && project.entries[0].split('/')[0]!
  const isFree = !project.paths().some((path) => path.startsWith(`${folder}/.eslintrc`))
  // Create React App's rules go with react-scripts.
  const isOfReactScripts = (name: string): boolean => /^(eslint-config-)?react-app(\/|$)/.test(name)
  const isOwn = legacy.length > 0 && !legacy.flatMap((path) => namesIn(project, path)).some(isOfReactScripts)
  if (isOwn && 'eslint' in dependenciesOf(manifest) && folder && isFree) {
    for (const path of legacy) project.keep(path)
    const ignored = project.has('.eslintignore') ? [project.read('.eslintignore').trimEnd()] : []
    project.keep(
      '.eslintignore',
      [...ignored, '/vendor', '/runtime', '/env.js', `/${buildFolderOf(project)}`, ''].join('\n'),
    )
    const globals = Object.fromEntries(names.map((name) => [name, 'readonly']))
    project.keep(`${folder}/.eslintrc.json`, `${JSON.stringify({ globals }, undefined, 2)}\n`)
    return []
  }

  project.keep(
    'eslint.config.mjs',
    `import globals from 'globals'

export default [
  ${ignores},
  {
    files: ['**/*.js'],
    languageOptions: { globals: { ...globals.browser, ${declared} } },
    rules: { 'no-undef': 'error' },
  },
  {
    files: ['**/*.{test,spec}.js', '**/{__tests__,__mocks__,test,tests}/**/*.js', '**/setupTests.js'],
    languageOptions: { globals: { ...globals.node, ...globals.vitest } },
  },
]
`,
  )
  // The project's plugins each want their own version of ESLint.
  return Object.keys(dependenciesOf(manifest)).some((name) => name !== 'eslint' && name.includes('eslint'))
    ? ['globals']
    : ['eslint', 'globals']
}
