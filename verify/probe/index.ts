// Runs in each page before the app does. verify/side.ts bundles this folder into one script.

import type { ProbeSettings } from '../snapshot.js'
import { settle, settleRendering, watchDocument } from './activity.js'
import { capture } from './capture.js'
import { pinChance } from './chance.js'
import { pinClock } from './clock.js'
import { watchRequests } from './requests.js'
import { noteMounted } from './tags.js'
import { findTargets } from './targets.js'
import { elementAt, pathTo } from './tree.js'

export function install(settings: ProbeSettings): void {
  const runClock = pinClock(settle)
  watchRequests()
  // A tag may come and go between two snapshots, as a spinner does.
  watchDocument((records) => records.forEach(({ addedNodes }) => addedNodes.forEach(noteMounted)))

  window.riotMigrateProbe = {
    reseed: pinChance(settings),
    async advance(milliseconds) {
      await runClock(milliseconds)
      await settleRendering()
    },
    snapshot: () => JSON.stringify(capture()),
    targets: findTargets,
    pathTo,
    elementAt,
    canGoBack: () => (window as { navigation?: { canGoBack: boolean } }).navigation?.canGoBack ?? false,
  }
}
