// In an app whose packages run on the engine, a plain tag may give markup to a component that is a value. That markup is
// the component's children, and is drawn by compat's rules, so Riot's limits do not hold for it.
import type { Facts } from '../../../core/analysis/components/facts.js'
import type { Markup } from '../read/markup.js'
import { around, type Spot } from './spots.js'

/** Whether a plain tag would show this through `reactTag`. */
export const isReactTag = ({ packages }: Facts, markup: Markup): boolean =>
  packages.needsEngine && markup.kind === 'call' && markup.target.kind === 'dynamic'

export const isInReactTag = (facts: Facts, spot: Spot): boolean =>
  facts.packages.needsEngine && around(spot).some(({ markup }) => isReactTag(facts, markup))
