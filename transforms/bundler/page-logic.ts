// Works out a page that HtmlWebpackPlugin took for a template: its values and its conditions. Nothing is run.
import { returnStatement, type Expression, type Statement } from '@babel/types'
import { escapeHtml } from '../../core/project/html.js'
import { Evaluator } from '../../core/project/layout/evaluator.js'
import { isKnown, type Fields, type Value } from '../../core/project/layout/values.js'
import { parseIfValid } from '../../core/syntax/parse.js'
import { contains } from '../../core/syntax/walk.js'

/** The template needs more than can be worked out. */
export class NeedsBuild extends Error {
  constructor(readonly offset: number) {
    super()
  }
}

export function expandTemplate(text: string, values: Fields): string {
  const parts = text.split(/(<%[^]*?%>)/)
  const lines = parts.map((part, at) => {
    const [, sign, code] = /^<%([=-]?)([^]*?)-?%>$/.exec(at % 2 ? part : '') ?? []
    const line =
      code === undefined
        ? `text(${JSON.stringify(part)});`
        : sign
          ? `${sign === '-' ? 'escaped' : 'text'}(${code});`
          : code
    return line.replace(/\s*\n\s*/g, ' ')
  })
  /** Each part has a line of its own. */
  const stopAt = (line = 2): NeedsBuild => new NeedsBuild(parts.slice(0, line - 1).join('').length)

  function valueOf(node: Expression): Value {
    const isStrange = contains(
      node,
      (inner) =>
        inner.type === 'CallExpression' ||
        (inner.type === 'MemberExpression' && inner.object.type === 'Identifier' && !(inner.object.name in values)),
    )
    const value = new Evaluator('.').run([returnStatement(node)], Object.create(values))?.value
    if (isStrange || !isKnown(value)) throw stopAt(node.loc!.start.line)
    return value
  }
  function run(node: Statement | null | undefined): string {
    if (!node || node.type === 'EmptyStatement') return ''
    if (node.type === 'BlockStatement') return node.body.map(run).join('')
    if (node.type === 'IfStatement') return run(valueOf(node.test) ? node.consequent : node.alternate)
    const call = node.type === 'ExpressionStatement' && node.expression.type === 'CallExpression' && node.expression
    const name = call && call.callee.type === 'Identifier' && call.callee.name
    if (name !== 'text' && name !== 'escaped') throw stopAt(node.loc!.start.line)
    const given = (call as { arguments: unknown[] }).arguments[0] as Expression
    const value = valueOf(given)
    const isVariable =
      given.type === 'MemberExpression' &&
      given.object.type === 'MemberExpression' &&
      contains(given, (inner) => inner.type === 'Identifier' && inner.name === 'env')
    if (typeof value === 'object' || (value === undefined && !isVariable)) throw stopAt(node.loc!.start.line)
    return name === 'escaped' ? escapeHtml(String(value ?? '')) : String(value ?? '')
  }

  const script = parseIfValid('template.js', lines.join('\n'))
  if (!script) throw stopAt()
  return script.ast.program.body.map(run).join('')
}
