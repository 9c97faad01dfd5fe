// Lets a plain tag show a component that is a value, such as an island: `components: { 'car-list': asComponent(CarList) }`.
import * as riot from 'riot'
import { element } from '../hooks/elements.js'
import { ownerOf, within } from '../hooks/riot-instance.js'
import { listenOn } from './events.js'
import { propsFrom } from './marked-tags.js'
import { Outlet } from './outlet.js'
import { readAttributes } from './slots.js'

export const asComponent = (type) => ({
  exports: riot.pure(({ attributes, slots }) => {
    const outlet = new Outlet(new Text())
    let owner
    const propsIn = (scope) => propsFrom({ props: readAttributes(attributes, scope), slots }, scope)
    const update = (scope) => within(owner, () => outlet.update(element(type, propsIn(scope))))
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
