// Points the `ref` that a parent gives the tag at the tag itself.
import { wrap } from './queue.js'
import { setRef } from './refs.js'

export function exposed(tag) {
  const point = (next, ...given) => (next(...given), setRef(tag, (tag.inputs ?? tag.props).ref))
  wrap(tag, 'onMounted', point)
  wrap(tag, 'onUpdated', point)
  wrap(tag, 'onBeforeUnmount', (next, ...given) => (setRef(tag), next(...given)))
}
