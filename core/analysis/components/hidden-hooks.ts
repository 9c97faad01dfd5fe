// Finds the calls that run hooks without being named like one, such as `useApi.get(…)`, `currentTheme()`, or that of
// a hook which is imported under another name.
import type { Node } from '@babel/types'
import { functionCalledBy } from '../callees.js'
import { isHookName } from '../shapes.js'
import type { Source } from '../source.js'

export function markHiddenHooks(sources: Source[]): void {
  const calls = sources.flatMap((source) =>
    [...source.allPaths()]
      .filter((path) => path.isCallExpression())
      .map((path) => ({ source, path, called: functionCalledBy(source, path)?.path.node })),
  )
  for (const { source, path } of calls)
    if (isHookName(source.apiCalledBy(path)?.split('#')[1])) source.hiddenHookCalls.add(path.node)
  const runHooks = new Set<Node>()
  for (let known = -1; known < runHooks.size;) {
    known = runHooks.size
    for (const { source, path, called } of calls) {
      if (called && runHooks.has(called)) source.hiddenHookCalls.add(path.node)
      const fn = source.isHookCall(path.node) && path.getFunctionParent()
      if (fn) runHooks.add(fn.node)
    }
  }
}
