// A style object whose values are written out, as the text of a style attribute.
import { child, childList } from '../../../../core/analysis/shapes.js'
import { keyOf } from '../../../../core/project/origins.js'
import { leavesOf } from '../../decide/spots.js'
import { conditional, fromSource, literal, type Expr } from '../../read/expr.js'
import { dashed, isQuotable, staysInItsRule, type Setting } from './attributes.js'
import { bind, type Binding } from './nodes.js'

const UNITLESS = /^(opacity|z-index|font-weight|line-height|flex(-grow|-shrink)?|order|zoom|(fill|stroke)-opacity)$|^--/
const IN_PIXELS =
  /^((min|max)-)?(width|height)$|^(margin|padding)(-\w+)?$|^(top|right|bottom|left|font-size|(row-|column-)?gap|letter-spacing|border(-\w+)*-(radius|width))$/

/** The value with each of its outcomes as CSS, if all are written out. */
function asRule(value: Expr, property: string, reactVersion: number): Expr | undefined {
  if (value.kind === 'source' && value.path.isConditionalExpression()) {
    const [test, ...outcomes] = ['test', 'consequent', 'alternate'].map((key) =>
      fromSource(child(value.path, key), value.env),
    )
    const [yes, no] = outcomes.map((outcome) => asRule(outcome, property, reactVersion))
    return yes && no && conditional(test!, yes, no)
  }
  if (value.kind !== 'literal') return undefined
  const given = value.value
  // A rule without a value is dropped.
  if (given == null || typeof given === 'boolean') return property.startsWith('--') ? undefined : literal('')
  if (typeof given === 'string')
    return isQuotable(given) && staysInItsRule(given) && !(reactVersion < 16 && Number(given)) ? value : undefined
  return given === 0 || UNITLESS.test(property) ? value : IN_PIXELS.test(property) ? literal(`${given}px`) : undefined
}

const mayBeEmpty = (rule: Expr): boolean =>
  rule.kind === 'conditional'
    ? mayBeEmpty(rule.yes) || mayBeEmpty(rule.no)
    : rule.kind === 'literal' && rule.value === ''

/** Each outcome with its property, or else no attribute. */
function wholeRule(rule: Expr, property: string): Expr {
  if (rule.kind === 'conditional')
    return conditional(rule.test, wholeRule(rule.yes, property), wholeRule(rule.no, property))
  return literal(rule.kind === 'literal' && rule.value !== '' ? `${property}: ${rule.value}` : null)
}

export function styleAsText(value: Expr, { scope, isGuarded }: Setting): Binding | undefined {
  if (value.kind !== 'source' || !value.path.isObjectExpression()) return undefined
  const { source, facts } = scope.conversion
  const rules = childList(value.path, 'properties').map((item): [string, Expr] | undefined => {
    const key = keyOf(item.node)
    if (!key || !item.isObjectProperty() || /^(ms|css|webkit)/.test(key)) return undefined
    const property = key.startsWith('--') ? key : dashed(key)
    const rule = asRule(fromSource(child(item, 'value'), value.env), property, facts.reactVersion)
    return rule && [property, rule]
  })
  if (!rules.length || !rules.every((rule) => rule !== undefined)) return undefined
  const [[property, only]] = rules as [[string, Expr]]
  if (rules.length === 1 && mayBeEmpty(only))
    return bind('style', scope.place(wholeRule(only, property), { hint: 'isStyled', isGuarded }))
  // A double quote would end the attribute.
  const hasQuote = (expr: Expr): boolean =>
    leavesOf(expr).some(
      ({ path, env }) => source.textOf(path.node).includes('"') || [...env.aliases.values()].some(hasQuote),
    )
  if (rules.some(([, rule]) => hasQuote(rule))) return undefined
  const parts = rules.flatMap(([property, rule], at) => [
    `${at ? '; ' : ''}${property}: `,
    rule.kind === 'literal' ? `${rule.value}` : scope.place(rule, { hint: 'isStyled', isGuarded }),
  ])
  return { kind: 'mixed', name: 'style', parts }
}
