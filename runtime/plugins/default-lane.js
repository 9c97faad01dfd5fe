// React 18 drew a change of the store at once, and the state that was set beside it in a later task, so effects saw the
// new store with the old state. React 19 draws both together. With this file on the page, such state waits as it did.
import { changeRules } from './change-rules.js'
import { forEveryTag } from './plugin-list.js'
import { ask, batch, flush, queue, runPhase } from './queue.js'
import './urgent-events.js'

/** @type {(() => void)[]} */
const waiting = []

function makeWaitingChanges() {
  for (const change of waiting.splice(0)) change()
}

const channel = new MessageChannel()
channel.port1.onmessage = () => {
  runPhase('effects')
  batch(makeWaitingChanges, flush)
}

changeRules.inTurn = (change) => {
  const isUrgent = !queue.isInEffects && (queue.holds > 0 || ask('isUrgent'))
  waiting.push(change)
  // The changes before it go along, so that all keep their order.
  if (isUrgent) batch(makeWaitingChanges)
  else if (waiting.length === 1) channel.port2.postMessage(null)
}

forEveryTag((tag) => {
  if (!tag.plugins) return
  const { set, setState } = tag
  if (set) tag.set = (values) => changeRules.inTurn(() => set(values))
  if (setState) tag.setState = (change, done) => changeRules.inTurn(() => setState(change, done))
})
