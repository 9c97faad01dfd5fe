// Makes the view for each kind of element: a Riot tag, a function, or an HTML element that is named at run time.
import * as riot from 'riot'
import { scripted } from '../hooks/elements.js'
import { Instance } from '../hooks/instance.js'
import { withDefaults } from '../plugins/props.js'
import { setRef } from '../plugins/refs.js'
import { reactVersion } from '../settings.js'
import { setAttributes } from './attributes.js'
import { elementFor, inSvg } from './bindings.js'
import { TagInstance } from './lifecycle.js'
import { markers, Outlet, views } from './outlet.js'
import { FROM_VALUE, instantiate, riotView } from './riot-views.js'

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

/** A script that the parser has made for `innerHTML` never runs. */
const inertScript = () => Object.assign(document.createElement('div'), { innerHTML: '<script></script>' }).firstChild

function elementView(name, before, host, isLoaded) {
  // The HTML parser knows the case of SVG's names, and Riot's compiler does not keep it.
  const isHost = host?.localName.toLowerCase() === name && !name.includes('-')
  const node = isHost ? host : name === 'script' && !isLoaded ? inertScript() : elementFor(before.parentNode, name)
  // A custom element gets its attributes before it enters the page.
  const start = isHost ? node : before.parentNode.insertBefore(new Text(), before)
  let attributes, outlet
  return {
    start,
    end: start,
    update({ props }) {
      attributes = setAttributes(node, props, attributes)
      if (outlet || props.children != null) (outlet ??= new Outlet(node.appendChild(new Text()))).update(props.children)
      if (this.start !== node) this.start.replaceWith((this.start = this.end = node))
    },
    unmount() {
      setRef(node)
      outlet?.unmount()
    },
  }
}

views.compat = (component, type, host) => new TagInstance(component, type, host, host)

views.create = ({ type, props }, before, host) => {
  if (typeof type === 'string' && Object.hasOwn(scripted, type)) type = scripted[type]
  if (type?.createView) return type.createView({ type }, before)
  const name = type?.tagName ?? type
  const factory = riot.__.globals.COMPONENTS_IMPLEMENTATION_MAP.get(name)
  if (factory) {
    const { tag, compat } = instantiate(factory, FROM_VALUE)
    if (compat) return new TagInstance(compat, type, before, host)
    return riotView(tag, elementFor(before.parentNode, type.host ?? (inSvg(before.parentNode) ? 'g' : name)), before)
  }
  // React 19 loads an async script that has a source, and no other.
  if (typeof type === 'string') return elementView(type, before, host, reactVersion > 18 && props?.async && props.src)
  if (typeof type === 'function' && !type.tagName) return new FunctionInstance(type, before)
  throw new Error(`${type?.tagName ?? type} is not a tag or a component.`)
}
