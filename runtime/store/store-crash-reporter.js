const KEY = 'store-crashes'
const KEPT = 20

/** Keeps the latest crashes in localStorage, without the state or the action's data, which may be private. */
function keep({ error, action }) {
  const crash = {
    time: new Date().toISOString(),
    action: String(action?.type),
    message: String(error),
    stack: error?.stack,
  }
  const earlier = JSON.parse(localStorage.getItem(KEY)) ?? []
  localStorage.setItem(KEY, JSON.stringify([...earlier, crash].slice(-KEPT)))
}

/** Makes middleware that calls `report({ error, action, state })` when a dispatch throws, and lets the error go on. */
export const createCrashReporter =
  (report = keep) =>
  (store, next, action) => {
    try {
      return next(action)
    } catch (error) {
      try {
        report({ error, action, state: store.getState() })
      } catch (failure) {
        // A full or forbidden storage must not hide the app's own error.
        console.error('The crash could not be reported.', failure)
      }
      throw error
    }
  }

export const crashReporter = createCrashReporter()
