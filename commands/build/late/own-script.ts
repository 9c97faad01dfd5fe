import { importCallsIn, tagsNamedIn } from '../../../core/linking/late.js'
import { linksOf } from '../../../core/linking/links.js'
import type { Unit } from '../unit.js'
import { pieceOf, type Divided } from './piece.js'
import { isQuiet } from './quiet.js'

/** A script or tag of the app is one piece. */
export function divideOwn(
  unit: Unit,
  namespace: string | undefined,
  tagNames: string[],
  relays: string[] = [],
): Divided {
  const links = linksOf(unit.script, namespace)
  const calls = importCallsIn(unit.script, links)
  const forEffect = links.after.map(({ specifier }) => `vendor/${specifier}`)
  const piece = pieceOf(unit, {
    isRoot: !isQuiet(unit, links, namespace, relays),
    provides: [...links.provides.keys()],
    reads: [...links.uses.filter((link) => !calls.has(link)).map(({ key }) => key), ...forEffect],
    tags: tagsNamedIn(unit.script, tagNames),
    imports: [...calls].map(([{ key }, call]) => ({ key, call })),
  })
  return { pieces: [piece], unitFor: () => unit }
}
