// Runs in each page before the app does. ../side.ts bundles this folder into one script.

import type { ProbeSettings } from '../snapshot.js'
import { finishAnimations, settle, settleRendering, watchDocument, watchMessages } from './activity.js'
import { capture, currentAddress } from './capture.js'
import { pinChance } from './chance.js'
import { pendingTimers, pinClock } from './clock.js'
import { watchErrors } from './errors.js'
import { pageKeyListeners, watchHandlers, watchKeyListeners } from './handlers.js'
import { watchRequests } from './requests.js'
import { findRoutes } from './routes.js'
import { watchServiceWorkers } from './service-workers.js'
import { noteMounted } from './tags.js'
import { findTargets } from './targets.js'
import { elementAt, pathTo } from './tree.js'

const canGoBack = (): boolean => (window as { navigation?: { canGoBack: boolean } }).navigation?.canGoBack ?? false

export function install(settings: ProbeSettings): void {
  const runClock = pinClock(settle)
  watchRequests()
  watchMessages()
  watchErrors()
  watchHandlers()
  watchKeyListeners()
  watchServiceWorkers()
  // A tag may come and go between two snapshots, as a spinner does.
  watchDocument((records) => records.forEach(({ addedNodes }) => addedNodes.forEach(noteMounted)))

  window.riotMigrateProbe = {
    reseed: pinChance(settings),
    async settle() {
      await settle()
      finishAnimations()
    },
    async advance(milliseconds) {
      await runClock(milliseconds)
      await settleRendering()
    },
    snapshot: () => JSON.stringify(capture()),
    screen: () => ({
      address: currentAddress(),
      targets: findTargets(),
      ...findRoutes(),
      timers: pendingTimers(),
      keyListeners: pageKeyListeners(),
      canGoBack: canGoBack(),
      canScroll: document.documentElement.scrollHeight > innerHeight,
    }),
    pathTo,
    elementAt,
    canGoBack,
  }
}
