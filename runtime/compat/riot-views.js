// A tag that Riot runs, inside a compat one. Riot mounts and updates it; only the content of its slots stays compat.
import * as riot from 'riot'
import { marked } from '../hooks/elements.js'
import { current } from '../hooks/instance.js'
import { attempt, owners, ownerOf, within } from '../hooks/riot-instance.js'
import { partner } from '../hooks/scheduler.js'
import { isMarked } from './markers.js'
import { markers, Outlet } from './outlet.js'

const { expressionTypes } = riot.__.DOMBindings
const PLACE = 'data-slot-content'
let caught
let isCatching = false

// Riot shows a component to its plugins before it mounts, which is the only way to get hold of one that early.
riot.install((component) => void (isCatching && (caught = component)))

/** Riot calls a tag's handlers itself, so those that it is given have to bring React's batch along. */
function inReactBatch(attribute) {
  const { name, evaluate } = attribute
  const batched = (key, value) => (/^on[A-Z]/.test(key) ? partner.batched(value) : value)
  const inSpread = (props) =>
    Object.fromEntries(Object.entries(props ?? {}).map(([key, value]) => [key, batched(key, value)]))
  return { ...attribute, evaluate: (scope) => (name ? batched(name, evaluate(scope)) : inSpread(evaluate(scope))) }
}

/** Makes an instance of a registered tag: `compat` if it is marked so, and else `tag`, as Riot's bindings know it. */
export function instantiate(factory, given) {
  ;[caught, isCatching] = [undefined, true]
  if (partner.batched) given = { ...given, attributes: given.attributes?.map(inReactBatch) }
  try {
    return { tag: factory(given), compat: caught && isMarked(caught, 'compat') ? caught : undefined }
  } finally {
    isCatching = false
  }
}

const defaults = new WeakMap()

/** A registered tag's `defaultProps`, which only an instance shows. */
export function defaultsOf(factory) {
  if (!defaults.has(factory)) defaults.set(factory, (instantiate(factory, {}), caught?.defaultProps))
  return defaults.get(factory)
}

/** A slot that shows `read(scope)`. */
function slotOf(id, read) {
  function update(scope) {
    this.owner ??= ownerOf(this.node)
    if (!this.outlet) this.node.replaceWith((this.outlet = new Outlet(new Text())).anchor)
    within(this.owner, () => this.outlet.update(read(scope)))
  }
  function unmount() {
    within(this.owner, () => this.outlet?.unmount())
  }
  const binding = { selector: `[${PLACE}]`, expressions: [{ mount: update, update, unmount }] }
  return { id, html: `<i ${PLACE}=""></i>`, bindings: [binding] }
}

/** The slots for a tag that a template names. `children` may also come as an attribute, or in a spread. */
export function slotsFor({ slots, attributes }, createBlock, readProps) {
  const given = slots.map(({ id, html, bindings }) => {
    const type = createBlock(html ?? '', bindings ?? [])
    return slotOf(id, (scope) => marked({ type, scope }))
  })
  const mayHaveChildren = attributes.some(
    ({ type, name }) => name === 'children' || (!name && type === expressionTypes.ATTRIBUTE),
  )
  return mayHaveChildren ? [...given, slotOf('default', (scope) => readProps(scope).children)] : given
}

/** A tag or a template of Riot's, with its errors going to the nearest boundary. */
export function guarded(run) {
  let hasFailed = false
  const tried = (work) => void (hasFailed ||= !attempt(work))
  return {
    mount(node, scope) {
      owners.set(node, current)
      tried(() => run.mount(node, scope))
    },
    update: (scope) => tried(() => run.update(scope)),
    unmount(...given) {
      try {
        run.unmount(...given)
      } catch (error) {
        // Riot cannot always undo what it has only half done, and that error has been reported.
        if (!hasFailed) throw error
      }
    },
  }
}

/** What a tag that is shown as a value gets: the value's props, and its children as a slot. */
export const FROM_VALUE = {
  attributes: [{ type: expressionTypes.ATTRIBUTE, evaluate: ({ props }) => props }],
  slots: [slotOf('default', ({ props }) => props.children)],
}

/** The view of a tag that has been made with `FROM_VALUE`. */
export function riotView(made, host, before) {
  const tag = guarded(made)
  const range = markers(before)
  range.end.before(host)
  let last
  return {
    ...range,
    update({ props }) {
      if (props === last) return
      const isFirst = !last
      last = props
      if (isFirst) tag.mount(host, { props })
      else tag.update({ props })
    },
    unmount: () => last && tag.unmount(null),
  }
}
