import type { NodePath } from '@babel/traverse'
import type { Class, ClassDeclaration, Decorator, Node } from '@babel/types'
import { Origins } from '../core/project/origins.js'
import { placeOf, type Project } from '../core/project/project.js'
import { codeStyleOf, indentAt } from '../core/syntax/code-style.js'
import { Edits } from '../core/syntax/edits.js'
import { unusedName } from '../core/syntax/import-edits.js'
import type { Script } from '../core/syntax/parse.js'
import { tokenAfter } from '../core/syntax/tokens.js'
import { contains } from '../core/syntax/walk.js'
import type { Transform } from './transform.js'

const WRAPPING_PACKAGES = new Set(['react', 'react-redux', 'redux', 'react-router', 'react-router-dom'])

function resultOf(node?: Node | null): Node | undefined {
  if (node?.type === 'VariableDeclarator') return resultOf(node.init)
  if (!node || !('params' in node) || !('body' in node)) return undefined
  const body = node.body as Node
  if (body.type !== 'BlockStatement') return body
  const last = body.body.at(-1)
  return (last?.type === 'ReturnStatement' && last.argument) || undefined
}

/** A decorator may also change the class and return nothing. This tells those that surely return one. */
function returnsClass(origins: Origins, script: Script, decorator: NodePath): boolean {
  const isCall = decorator.isCallExpression()
  const origin = origins.of(script, isCall ? (decorator.get('callee') as NodePath) : decorator)
  if (origin?.kind === 'package') return WRAPPING_PACKAGES.has(origin.specifier)
  const definition = origin?.kind === 'binding' ? origin.binding.path : origin?.kind === 'expression' && origin.path
  const result = definition ? resultOf(definition.node) : undefined
  const made = isCall ? resultOf(result) : result
  return !!made && made.type !== 'CallExpression' && made.type !== 'AssignmentExpression'
}

function lowerClass(project: Project, origins: Origins, edits: Edits, path: NodePath<Class>): void {
  const { script } = edits
  const { text } = script
  const { node, parentPath } = path
  const decorators = (path as NodePath<ClassDeclaration>).get('decorators') as NodePath<Decorator>[]
  const calls = decorators.map(({ node }) => text.slice(node.start! + 1, node.end!))
  const wraps = decorators.every((decorator) => returnsClass(origins, script, decorator.get('expression')))
  const wrap = (inner: string): string => calls.reduceRight((code, call) => `${call}(${code})`, inner)

  const isDefault = parentPath.isExportDefaultDeclaration()
  const statement = parentPath.isExportDeclaration() ? parentPath.node : node
  const start = Math.min(statement.start!, decorators[0]!.node.start!)
  const comments = script.ast.comments!.filter((comment) => comment.start! >= start && comment.end! <= node.body.start!)
  const keyword = tokenAfter(script, decorators.at(-1)!.node.end!, 'class')
  const newLine = `\n${indentAt(text, start)}`
  const kept = comments
    .filter(({ end }) => end! <= keyword && !decorators.some(({ node }) => node.start! < end! && end! < node.end!))
    .map((comment) => text.slice(comment.start!, comment.end!) + newLine)
  const surround = (before: string, after: string): void => {
    edits.overwrite(start, keyword, kept.join('') + before)
    edits.appendLeft(node.end!, after)
  }

  if (node.type === 'ClassExpression') {
    const applied = `(value) => ${calls.reduceRight((code, call) => `((it) => ${call}(it) ?? it)(${code})`, 'value')}`
    return wraps ? surround(`${calls.join('(')}(`, ')'.repeat(calls.length)) : surround(`(${applied})(`, ')')
  }

  const { end } = codeStyleOf(script)
  const name = node.id?.name ?? unusedName(script.ast.program, 'Decorated')
  if (!node.id) edits.appendLeft(keyword + 'class'.length, ` ${name}`)
  const uses = (node.id && parentPath.scope.getBinding(name)?.referencePaths.filter((use) => use !== parentPath)) || []
  const inside = uses.filter((use) => use.isDescendant(path))
  const exported = parentPath.isExportNamedDeclaration() ? 'export ' : ''
  const exportDefault = (value: string): string => (isDefault ? `\n${newLine}export default ${value}${end}` : '')

  if (!wraps) {
    const steps = calls.toReversed().map((call) => `${newLine}${name} = ${call}(${name}) ?? ${name}${end}`)
    return surround(exported, steps.join('') + exportDefault(name))
  }
  if (isDefault && !uses.length) return surround('', exportDefault(wrap(name)))
  // Inside the class, its name means the decorated class to TypeScript, and the bare one to Babel.
  const fromTypeScript = /\.tsx?$/.test(project.locate({ file: script.path }).file)
  if (fromTypeScript && inside.length && inside.every((use) => use.getFunctionParent()?.isDescendant(path)))
    edits.remove(keyword + 'class'.length, node.id!.end!)
  surround(`${exported}const ${name} = ${calls.join('(')}(`, `${')'.repeat(calls.length)}${end}${exportDefault(name)}`)
}

/** No browser runs decorators. Those of classes become the calls that they stand for; the rest are reported. */
export const lowerDecorators: Transform = (project) => {
  const origins = new Origins(project)
  const results = new Map<string, string>()
  for (const path of project.sources()) {
    const script = project.read(path).includes('@') && project.script(path)
    if (!script || !contains(script.ast.program, (node) => node.type === 'Decorator')) continue
    project.attempt(path, () => {
      const edits = new Edits(script)
      script.program.traverse({
        Class: { exit: (found) => void (found.node.decorators?.length && lowerClass(project, origins, edits, found)) },
        Decorator({ node, parentPath }) {
          if (!parentPath.isClass())
            project.report('member-decorator', placeOf(script, node), 'A browser cannot run this decorator.')
        },
      })
      if (edits.hasChanged()) results.set(path, edits.toString())
    })
  }
  for (const [path, text] of results) project.write(path, text)
}
