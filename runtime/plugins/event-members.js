// The members of React's events that this app uses, and that the browser's events lack.
let click

// React took a box's click for its change.
addEventListener('click', (event) => (click = event), true)
const isOfBox = ({ type, target }) => /^(input|change),(checkbox|radio)$/.test([type, target?.type])

const getters = {
  nativeEvent: (event) => (isOfBox(event) && click?.target === event.target ? click : event),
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
