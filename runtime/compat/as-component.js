// Lets a plain tag show a component that is a value, such as an island: `components: { 'car-list': asComponent(CarList) }`.
import * as riot from 'riot'
import { element } from '../hooks/elements.js'
import { ownerOf, within } from '../hooks/riot-instance.js'
import { listenOn } from './events.js'
import { Outlet } from './outlet.js'
import { readAttributes } from './slots.js'
import './marked-tags.js'

export const asComponent = (type) => ({
  exports: riot.pure(({ attributes }) => {
    const outlet = new Outlet(new Text())
    let owner
    const update = (scope) => within(owner, () => outlet.update(element(type, readAttributes(attributes, scope))))
    return {
      mount(host, scope) {
        owner = ownerOf(host)
        host.replaceWith(outlet.anchor)
        listenOn(document.body)
        update(scope)
      },
      update,
      unmount() {
        within(owner, () => outlet.unmount())
        outlet.anchor.remove()
      },
    }
  }),
})
