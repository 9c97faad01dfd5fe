// React worked out what the pointer enters from the `out` event of what it leaves. An element that is removed under the
// resting pointer gets no such event, so React called no handler of the one that takes its place.

/** The kinds of pointer event, `mouse` and `pointer`, whose `out` has come and whose `over` has not. */
const leaving = new Set()

/** Those whose latest `over` came from an element of the page that got no `out`. */
const displaced = new Set()

for (const kind of ['mouse', 'pointer']) {
  /** @param {Event} event */
  function onOver(event) {
    const hasLeft = leaving.delete(kind)
    const from = /** @type {MouseEvent} */ (event).relatedTarget
    if (!hasLeft && from instanceof Node && from.isConnected) displaced.add(kind)
    else displaced.delete(kind)
  }
  addEventListener(`${kind}out`, () => leaving.add(kind), { capture: true })
  addEventListener(`${kind}over`, onOver, { capture: true })
}

/** @param {Event} event */
export const entersUnnoticed = ({ type }) => displaced.has(/^(\w+)enter$/.exec(type)?.[1])
