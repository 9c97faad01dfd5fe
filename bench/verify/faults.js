// Makes the faults to plant in a tag: a handler taken out, a condition turned round, a prop dropped.
import parser from '@riotjs/parser'

const NOT_PROPS = /^(is|each|key|slot|ref|compat|hostless)$/

function* elementsUnder(node) {
  if (node.attributes) yield node
  for (const inner of node.nodes ?? []) yield* elementsUnder(inner)
}

/** Each fault has its `kind`, the `line` and `attribute` that it is in, and the tag's `text` with it. */
export function faultsIn(text) {
  const { template } = parser({ brackets: ['{', '}'] }).parse(text).output
  return [...elementsUnder(template)].flatMap((element) => {
    const isCall = element !== template && (element.isCustom || element.attributes.some(({ name }) => name === 'is'))
    return element.attributes.flatMap(({ name, start, end, expressions }) => {
      const fault = (kind, written) => ({
        kind,
        line: text.slice(0, start).split('\n').length,
        attribute: name || '...',
        text: text.slice(0, start) + written + text.slice(end),
      })
      if (name === 'if') return fault('condition turned round', `if={ !(${expressions[0].text}) }`)
      if (isCall) return NOT_PROPS.test(name) ? [] : fault('prop dropped', '')
      return /^on[a-z]/.test(name) ? fault('handler taken out', '') : []
    })
  })
}
