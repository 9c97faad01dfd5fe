// The members of React's events that this app uses, and that the browser's events lack.
const getters = {
  nativeEvent: (event) => event,
  persist: () => () => {},
  isDefaultPrevented: (event) => () => event.defaultPrevented,
  isPropagationStopped: (event) => () => event.cancelBubble,
}

for (const [name, get] of Object.entries(getters))
  Object.defineProperty(Event.prototype, name, {
    configurable: true,
    get() {
      return get(this)
    },
  })
