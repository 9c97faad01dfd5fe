// Lets a tag ask for habits of React by listing them: `plugins: [effects, batchedState]`. A plugin is a function that
// gets the tag before it mounts, and adds members to it or wraps its callbacks. A tag without the list is just Riot.
import * as riot from 'riot'
import { inPageOrder } from './page-order.js'
import { batch, finishDrawing, onPhase, queue } from './queue.js'

/** @import { ChangeQueue, Change } from './change-queue.js' */
/** @import { Selector, SelectOptions } from './selectors.js' */
/** @import { Store } from './store.js' */

/**
 * @typedef {Record<string, unknown>} Props
 * @typedef {Record<string, unknown>} State
 * @typedef {(props: Props, state: State, ...more: unknown[]) => unknown} Callback
 * @typedef {'onBeforeMount' | 'onMounted' | 'onBeforeUnmount' | 'onUnmounted'} MountCallbackName
 * @typedef {MountCallbackName | 'shouldUpdate' | 'onBeforeUpdate' | 'onUpdated'} CallbackName
 * @typedef {Record<CallbackName, Callback> & RiotMembers & ScriptMembers & PluginMembers} Tag An instance of a tag.
 */

/**
 * What Riot gives every tag.
 * @typedef {object} RiotMembers
 * @property {Element} root The element that it is mounted on: its host.
 * @property {Props} props
 * @property {State} state
 * @property {unknown[] | null | undefined} slots
 * @property {(host: Element, state?: State, parentScope?: object) => unknown} mount
 * @property {(state?: State, parentScope?: object) => unknown} update
 */

/**
 * What a tag's script may have for its plugins.
 * @typedef {object} ScriptMembers
 * @property {((tag: Tag) => unknown)[]} [plugins] Each wraps those before it.
 * @property {Props} [defaultProps]
 * @property {object} [accessors] Its getters and setters.
 * @property {(props: Props, state?: State) => object | undefined} [derive] Gives the values that its template uses.
 * @property {() => unknown} [getContext] Stands for `contextType`.
 * @property {(props: Props, context?: unknown) => void} [onPropsChange] Stands for `componentWillReceiveProps`.
 * @property {(props: Props, state: State) => State | null} [stateFromProps] Stands for `getDerivedStateFromProps`.
 * @property {(props: Props, state: State) => void} [onWillUpdate] Stands for `componentWillUpdate`.
 */

/**
 * What plugins add to a tag, each with the file that does.
 * @typedef {object} PluginMembers
 * @property {boolean} [isDue] Whether the queue had asked for the update that is under way. (this file)
 * @property {Props} [inputs] The props as the parent last gave them. (inputs.js)
 * @property {(props: Props) => Props} [mapProps] Makes `inputs` of the props. (inputs.js)
 * @property {boolean} [takesExactProps] Whether compat has to list the props that it gives. (host-props.js)
 * @property {boolean} [hasSlotsAsProps] Whether its `inputs` change with what its slots show. (compat/slots-as-props.js)
 * @property {ChangeQueue<State>} [changes] The changes of state that wait for the next update. (state.js)
 * @property {(values: State) => void} [set] (state.js)
 * @property {(change: Change, done?: () => void) => void} [setState] (class-state.js)
 * @property {(done?: () => void) => void} [forceUpdate] (class-state.js)
 * @property {boolean} [isStateSet] Whether `setState` has been called since the last update. (class-state.js)
 * @property {boolean} [isReceiving] Whether `onPropsChange` is running. (class-updates.js)
 * @property {(getValues: () => unknown[], body: () => unknown) => void} [watch] (effects.js)
 * @property {Store} [store] (store.js)
 * @property {(() => boolean)[]} [currentChecks] Each says whether it still shows one source rightly. (net-changes.js)
 * @property {Store['dispatch']} [dispatch] (selectors.js)
 * @property {(selector: Selector, options?: SelectOptions) => unknown} [select] (selectors.js)
 * @property {[Text, Text]} [markers] The empty nodes round the content of a tag that has no host. (hostless.js)
 * @property {object} [parentUpdate] A new object for each update that comes from above. (held-slots.js)
 * @property {(tag: Tag) => void} [updateInside] Updates what is due inside it. (hooks/riot-instance.js)
 * @property {unknown} [context] (hooks/context.js)
 */

/**
 * Puts `wrapper` in the place of one of a tag's callbacks. It gets that callback, and then Riot's arguments.
 * @param {Tag} tag
 * @param {CallbackName} name
 * @param {(callback: Callback, ...given: Parameters<Callback>) => unknown} wrapper
 */
export function wrap(tag, name, wrapper) {
  tag[name] = wrapper.bind(tag, tag[name].bind(tag))
}

/**
 * Has `work` run just before one of a tag's callbacks.
 * @param {Tag} tag
 * @param {CallbackName} name
 * @param {Callback} work
 */
export function runBefore(tag, name, work) {
  wrap(tag, name, (callback, ...given) => {
    work(...given)
    return callback(...given)
  })
}

/**
 * Has `work` run just after one of a tag's callbacks.
 * @param {Tag} tag
 * @param {CallbackName} name
 * @param {Callback} work
 */
export function runAfter(tag, name, work) {
  wrap(tag, name, (callback, ...given) => {
    callback(...given)
    work(...given)
  })
}

/**
 * Has `plugin` see every tag that Riot makes from now on.
 * @param {(tag: Tag) => void} plugin
 */
export function forEveryTag(plugin) {
  riot.install((component) => {
    plugin(/** @type {Tag} */ (/** @type {unknown} */ (component)))
    return component
  })
}

/**
 * Updates those of `tags` that are due, parents first. A parent's update reaches its children, which are then done.
 * @param {Tag[]} tags
 */
export function updateInOrder(tags) {
  for (const tag of tags.sort(inPageOrder)) {
    if (!queue.due.has(tag)) continue
    queue.updating = tag
    tag.update()
  }
}

/** The tags that this file draws. In an app with hooks or context, the tree of instances takes them over. */
export const loneTags = new WeakSet()

onPhase('draw', () => updateInOrder(/** @type {Tag[]} */ ([...queue.due].filter((item) => loneTags.has(item)))))

forEveryTag((tag) => {
  if (!tag.plugins) return
  for (const plugin of tag.plugins) plugin(tag)
  loneTags.add(tag)

  wrap(tag, 'shouldUpdate', (shouldUpdate, props, state) => {
    // Most items of a list are not due, and to write to a tag is slow.
    const isDue = queue.due.delete(tag)
    if (isDue || tag.isDue) tag.isDue = isDue
    return shouldUpdate(props, state)
  })
  runBefore(tag, 'onUnmounted', () => queue.due.delete(tag))
  // No update may start while a tag is half mounted.
  wrap(tag, 'onBeforeMount', (callback, ...given) => batch(() => callback(...given), finishDrawing))
})
