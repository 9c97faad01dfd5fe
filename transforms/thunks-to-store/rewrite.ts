import type { NodePath } from '@babel/traverse'
import { branchesOf, resultsOf, type CallPath } from '../../core/analysis/store/functions.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import type { StoreImports } from './app-store.js'
import { isBare, readsExtra, type Creator, type Use } from './model.js'
import type { Plan } from './plan.js'
import { ProvidedStores } from './provided-stores.js'
import { BoundRewriter, type Bound } from './rewrite-bound.js'
import { CreatorRewriter } from './rewrite-creator.js'
import { dispatchEach, passStore, unwrap } from './rewrite-uses.js'
import { storeNameIn, StoreNames } from './store-names.js'

/** The binding that a creator is written inside of, as in `connect(null, { open: () => load(1) })`. */
const bindingAround = ({ fn, uses }: Creator): Use | undefined =>
  uses.find((use) => use.kind === 'bound' && use.literal === (fn.isObjectMethod() ? fn : fn.parentPath).parentPath)

/** Edits every creator that the plan converts, and every use of one. */
export function rewrite(survey: Survey, plan: Plan, imports?: StoreImports): void {
  const creators = plan.creators.filter(({ obstacle }) => !obstacle)
  const byFunction = new Map(creators.map((creator) => [creator.fn.node, creator]))
  const names: StoreNames = new StoreNames(
    survey,
    plan.dispatchers,
    (path) => imports!.nameAt(path),
    (thunk) => plan.converting(thunk) && storeIn(plan.converting(thunk)!),
  )
  const provided = new ProvidedStores(survey, plan.provided)
  function storeAt(use: Use): string {
    if (use.kind === 'returned') return storeIn(byFunction.get(use.by.node)!)
    const access = plan.accessFor(use)!
    return access.kind === 'provided' ? provided.at(use) : names.at(use.path, access)
  }
  const storeIn = (creator: Creator): string => {
    const binding = bindingAround(creator)
    return binding ? storeAt(binding) : storeNameIn(creator.fn.node)
  }

  const rewriters = creators.map((creator) => new CreatorRewriter(survey.editsAt(creator.fn), creator))
  for (const rewriter of rewriters) rewriter.indent()

  const called = new Set<NodePath>()
  const dispatches = new Map<NodePath, Extract<Use, { kind: 'dispatched' }>>()
  const bindings = new Map<NodePath, Bound[]>()
  for (const creator of creators)
    for (const use of creator.uses) {
      if (use.kind === 'bound') {
        bindings.set(use.call, [...(bindings.get(use.call) ?? []), { ...use, creator }])
        continue
      }
      called.add(use.path)
      if (use.kind === 'dispatched') dispatches.set(use.outer, use)
      if (!isBare(creator)) passStore(survey, use.path as CallPath, storeAt(use))
    }

  const isAction = (path: NodePath): boolean => !called.has(path) && !plan.converting(path)
  for (const use of dispatches.values()) unwrap(survey, use, names.dropped)
  const binder = new BoundRewriter(survey, names.dropped)
  for (const uses of bindings.values()) binder.rewrite(uses, storeAt(uses[0]!))

  creators.forEach((creator, index) => {
    rewriters[index]!.rewrite(storeIn(creator), !bindingAround(creator), names.dropped)
    if (!isBare(creator))
      return dispatchEach(survey, resultsOf(creator.fn).filter(isAction), `${storeIn(creator)}.dispatch`)
    for (const use of creator.uses) survey.editsAt(use.path).appendLeft(use.path.node.end!, `(${storeAt(use)})`)
  })
  for (const use of dispatches.values())
    dispatchEach(survey, branchesOf(use.operand).filter(isAction), `${storeAt(use)}.dispatch`)

  names.declareHooks()
  if (creators.some(readsExtra)) plan.addExtra!()
  imports?.addImports()
}
