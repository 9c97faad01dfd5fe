// Batched state as a class has it: `this.setState(change, done)` and `this.forceUpdate(done)`.
import { later, wrap } from './queue.js'
import { batchedState, resolve } from './state.js'

export function classState(tag) {
  const callbacks = []
  let isStarted
  batchedState(tag)

  /** Merges `change`, or what it returns for `(state, props)`, into the state. `done` runs once that is shown. */
  tag.setState = (change, done) => {
    const apply = (...given) => (done && callbacks.push(done.bind(tag)), resolve(change, ...given))
    if (isStarted && !tag.isReceiving) return void tag.enqueue(apply)
    // The update that will show it has begun.
    tag.changes.push(apply)
    if (!isStarted) tag.state = tag.nextState(tag.inputs ?? tag.props)
  }
  tag.forceUpdate = (done) => tag.setState({}, done)

  const finish = () => callbacks.splice(0).forEach((done) => later(done))
  wrap(tag, 'onBeforeMount', (next, ...given) => (next(...given), (isStarted = true)))
  wrap(tag, 'shouldUpdate', (next, ...given) => next(...given) !== false || (finish(), false))
  for (const name of ['onMounted', 'onUpdated']) wrap(tag, name, (next, ...given) => (next(...given), finish()))
}
