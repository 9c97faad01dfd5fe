// Makes the view for each kind of element: a Riot tag, a function, or an HTML element that is named at run time.
import * as riot from 'riot'
import { setAttributes, setRef } from './attributes.js'
import { scratchFor } from './bindings.js'
import { scripted, withDefaults } from './elements.js'
import { Instance } from './instance.js'
import { TagInstance } from './lifecycle.js'
import { markers, Outlet, views } from './outlet.js'

/** A component that is a function from props to what it shows. */
export class FunctionInstance extends Instance {
  constructor(type, before) {
    super()
    Object.assign(this, markers(before), { type, sameProps: type.sameProps })
    this.outlet = new Outlet(this.end)
  }

  render() {
    this.outlet.update(this.settle(() => this.type(withDefaults(this.given, this.type.defaultProps))))
    return true
  }

  unmount() {
    super.unmount()
    this.outlet.unmount()
  }
}

function elementView(name, before, host) {
  const namespace = name === 'svg' ? 'http://www.w3.org/2000/svg' : scratchFor(before.parentNode).namespaceURI
  // The HTML parser knows the case of SVG's names, and Riot's compiler does not keep it.
  const node = document.createElementNS(namespace, host?.localName.toLowerCase() === name ? host.localName : name)
  let attributes, outlet
  before.before(node)
  return {
    start: node,
    end: node,
    update({ props }) {
      attributes = setAttributes(node, props, attributes)
      if (outlet || props.children != null) (outlet ??= new Outlet(node.appendChild(new Text()))).update(props.children)
    },
    unmount() {
      setRef(node)
      outlet?.unmount()
    },
  }
}

/** A `riot.pure` tag looks after itself. It reads its props from the scope that it is given. */
function pureView(component, host) {
  let mounted
  const update = ({ props }) => (mounted ? component.update(props) : (mounted = component.mount(host, props)))
  return { start: host, end: host, update, unmount: () => component.unmount(true) }
}

// Riot shows a component to its plugins before it mounts, which is the only way to get hold of one that early.
let created
riot.install((component) => (created = component))

views.create = ({ type, factory }, before, host) => {
  if (!factory && typeof type === 'string' && Object.hasOwn(scripted, type)) type = scripted[type]
  if (type?.createView) return type.createView({ type }, before)
  factory ??= riot.__.globals.COMPONENTS_IMPLEMENTATION_MAP.get(type?.tagName ?? type)
  if (factory) {
    created = null
    const given = { attributes: [{ type: riot.__.DOMBindings.expressionTypes.ATTRIBUTE, evaluate: (props) => props }] }
    const made = factory(given)
    return created ? new TagInstance(created, type, before, host) : pureView(made, host)
  }
  if (typeof type === 'string') return elementView(type, before, host)
  if (typeof type === 'function' && !type.tagName) return new FunctionInstance(type, before)
  throw new Error(`Element type is invalid: ${type?.tagName ?? type} is not a registered tag or a component.`)
}
