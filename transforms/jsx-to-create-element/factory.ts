import type { Node } from '@babel/types'
import { parse } from 'jsonc-parser'
import type { Factory } from '../../core/printing/create-element.js'
import type { Project } from '../../core/project/project.js'
import type { Edits } from '../../core/syntax/edits.js'
import { addImport, unusedName } from '../../core/syntax/import-edits.js'
import type { Script } from '../../core/syntax/parse.js'
import { contains } from '../../core/syntax/walk.js'

function pragma({ ast }: Script, name: string): string | undefined {
  for (const { value } of ast.comments ?? []) {
    const words = value.includes(name) ? value.split(/[\s*]+/) : []
    if (words.includes(name)) return words[words.indexOf(name) + 1]
  }
  return undefined
}

const isRequireOfReact = (node?: Node | null): boolean =>
  node?.type === 'CallExpression' &&
  node.callee.type === 'Identifier' &&
  node.callee.name === 'require' &&
  node.arguments[0]?.type === 'StringLiteral' &&
  node.arguments[0].value === 'react'

/** The top-level name for the whole of React. The classic runtime takes whatever is called `React`. */
function declaredReact({ ast }: Script): string | undefined {
  for (const statement of ast.program.body) {
    if (statement.type === 'ImportDeclaration' && (statement.importKind ?? 'value') === 'value') {
      const whole = statement.specifiers.find(
        ({ type, local }) =>
          local.name === 'React' || (type !== 'ImportSpecifier' && statement.source.value === 'react'),
      )
      if (whole) return whole.local.name
    }
    if (statement.type !== 'VariableDeclaration') continue
    for (const { id, init } of statement.declarations) {
      if (id.type !== 'Identifier') continue
      if (isRequireOfReact(init) || (id.name === 'React' && init?.type === 'MemberExpression')) return id.name
    }
  }
  return undefined
}

/** Whether `name` is declared again below the top level. Scopes are made only for a file that uses it bare. */
function isShadowed(script: Script, name: string): boolean {
  const { text, ast } = script
  let bare = 0
  contains(
    ast.program,
    (node) => node.type === 'Identifier' && node.name === name && text[node.end!] !== '.' && ++bare > 1,
  )
  if (bare < 2) return false
  let shadowed = false
  script.program.traverse({ Scopable: ({ scope }) => void (shadowed ||= !!scope.parent && scope.hasOwnBinding(name)) })
  return shadowed
}

function once(make: () => string): () => string {
  let made: string | undefined
  return () => (made ??= make())
}

/** What the project as a whole says about JSX. */
export interface JsxSettings {
  /** The project does not depend on React, and so may load it with a script tag. */
  reactIsGlobal?: boolean
  importSource?: string
}

export function jsxSettingsOf(project: Project): JsxSettings {
  const configs = ['tsconfig.app.json', 'tsconfig.json', 'jsconfig.json'].filter((file) => project.has(file))
  const sources = configs.map((file): unknown => parse(project.read(file))?.compilerOptions?.jsxImportSource)
  return {
    reactIsGlobal: project.versionOf('react') === undefined,
    importSource: sources.find((source) => typeof source === 'string'),
  }
}

export function factoryFor(edits: Edits, { reactIsGlobal, importSource = 'react' }: JsxSettings = {}): Factory {
  const { script } = edits
  const imported = (specifier: string, name: string, wanted: string): string => {
    const local = unusedName(script.ast.program, wanted)
    addImport(edits, specifier, name, local)
    return local
  }
  const react = once(() => {
    const declared = declaredReact(script)
    if (declared && !isShadowed(script, declared)) return declared
    if (declared || unusedName(script.ast.program, 'React') === 'React') return imported('react', 'default', 'React')
    // The file says `React` without importing it: a global, a name that the bundler injected, or a type.
    if (!script.program.scope.hasGlobal('React')) return imported('react', 'default', 'React')
    if (!reactIsGlobal) addImport(edits, 'react', 'default', 'React')
    return 'React'
  })

  const source = pragma(script, '@jsxImportSource') ?? importSource
  return {
    element: once(
      () =>
        pragma(script, '@jsx') ??
        (source === 'react' ? `${react()}.createElement` : imported(source, 'createElement', 'createElement')),
    ),
    fragment: once(
      () =>
        pragma(script, '@jsxFrag') ??
        (source === 'react' ? `${react()}.Fragment` : imported(`${source}/jsx-runtime`, 'Fragment', 'Fragment')),
    ),
  }
}
