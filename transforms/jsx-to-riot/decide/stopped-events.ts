// React's handlers ran after the app's own listeners on the way up, so stopping an event in one did not hide it from those.
import type { NodePath } from '@babel/traverse'
import { isGlobal } from '../../../core/analysis/callees.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { attributeName, child } from '../../../core/analysis/shapes.js'
import type { Located } from '../../../core/analysis/source.js'
import { firstString } from './habits.js'
import { handlersRunning } from './handlers.js'
import type { Survey, Tag } from './survey.js'

/** The calls of `addEventListener` for what an event may have reached before React's handlers. */
export function innerListenersOf(facts: Facts): Located[] {
  // A stopped event never reached the window, and since React 17 nothing else above the app either.
  const beyond =
    facts.reactVersion > 16 ? ['window', 'document', 'document.body', 'document.documentElement'] : ['window']
  const isBeyond = (call: NodePath): boolean =>
    beyond.some((target) => isGlobal(child(call, 'callee'), `${target}.addEventListener`))
  return facts.callsOf('addEventListener').filter(({ path }) => !isBeyond(path))
}

/** For each tag: the events that the app listens for itself, and that one of the tag's handlers may stop or miss. */
export function stoppedEvents({ facts, tags }: Survey): (tag: Tag) => ReadonlySet<string> {
  const listened = new Set(innerListenersOf(facts).map(({ path }) => firstString(path) ?? '*'))
  if (!listened.size) return () => listened
  const stops = ['stopPropagation', 'stopImmediatePropagation']
    .flatMap((name) => facts.callsOf(name))
    .map(({ path }) => handlersRunning(path))
  // The markup of a helper outside any component is shown by whichever tag calls it.
  const isInTag = (handler: NodePath): boolean =>
    [...tags.keys()].some(({ definition }) => handler.isDescendant(definition))
  if (!stops.every((handlers): handlers is NodePath[] => Boolean(handlers?.every(isInTag)))) return () => listened

  return ({ component }) =>
    new Set(
      stops
        .flat()
        .filter((handler) => handler.isDescendant(component.definition))
        .map(({ node }) => attributeName(node)!.slice(2).toLowerCase())
        .filter((event) => listened.has(event) || listened.has('*')),
    )
}
