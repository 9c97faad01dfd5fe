// The yardstick: a small transform for jscodeshift, which turns object spread into Object.assign.
module.exports = ({ source }, { j }) => {
  const root = j(source)
  const objects = root.find(j.ObjectExpression, ({ properties }) =>
    properties.some(({ type }) => type === 'SpreadElement'),
  )
  if (!objects.size()) return undefined
  objects.replaceWith(({ node }) => {
    const parts = node.properties.map((item) => item.argument ?? j.objectExpression([item]))
    return j.callExpression(j.memberExpression(j.identifier('Object'), j.identifier('assign')), [
      j.objectExpression([]),
      ...parts,
    ])
  })
  return root.toSource()
}
