import { at, fieldsOf, Foreign, isFields, listOf, textOf, textsOf, type Value } from './values.js'

function matches(condition: Value, file: string): boolean {
  if (condition instanceof RegExp) return condition.test(file)
  if (Array.isArray(condition)) return condition.some((item) => matches(item, file))
  return typeof condition === 'string' && file.startsWith(condition)
}

function applies(rule: Value, file: string): boolean {
  const { test, include, exclude, resourceQuery, enforce } = fieldsOf(rule)
  const allows = (condition: Value): boolean => !condition || condition instanceof Foreign || matches(condition, file)
  return allows(test) && allows(include) && !matches(exclude, file) && !(resourceQuery instanceof RegExp) && !enforce
}

/** Each loader as `name?options`, however the rule spells it: a chain, a list, an object, or a plugin's call. */
function loadersIn(value: Value): string[] {
  if (typeof value === 'string') return value.split('!')
  if (Array.isArray(value)) return value.flatMap(loadersIn)
  if (value instanceof Foreign) return loadersIn(value.args)
  if (!isFields(value)) return []
  const options = value.options ?? value.query
  const query = options ? `?${textOf(options) ?? JSON.stringify(options)}` : ''
  return [
    ...loadersIn(value.loader).map((name) => name + query),
    ...loadersIn([value.use, value.loaders]),
    ...textsOf(value.type),
  ]
}

/** The loaders that rules give to a file, named by its absolute path. */
export function loadersFor(rules: Value, file: string): string[] {
  return listOf(rules)
    .filter((rule) => applies(rule, file))
    .flatMap((rule) => [
      ...loadersIn(rule),
      ...loadersFor(at(rule, 'rules'), file),
      ...loadersFor(
        listOf(at(rule, 'oneOf')).find((inner) => applies(inner, file)),
        file,
      ),
    ])
}

/** The options of every loader whose name holds `name`. */
export function optionsOfLoader(rules: Value, name: string): Value[] {
  return listOf(rules).flatMap((rule) => {
    if (!isFields(rule)) return []
    const own = textOf(rule.loader)?.includes(name) ? [rule.options] : []
    return [...own, ...optionsOfLoader([rule.use, rule.oneOf, rule.rules], name)]
  })
}
