import { isHelper, type Unit } from './unit.js'

// Properties by which compiled templates, Riot and the runtime speak among themselves. None may be one that the
// browser gives a meaning to. A name that is missing here, or no longer used, costs only bytes.

const OF_RIOT = `ATTRIBUTE EVENT TEXT VALUE EACH SIMPLE SLOT DOMBindings bindingTypes expressionTypes bindingsData
  redundantAttribute selector evaluate expressions childNodeIndex isBoolean getComponent getKey condition itemName
  indexName createDOM createBinding createExpression componentAPI avoidDOMInjection COMPONENTS_IMPLEMENTATION_MAP
  DOM_COMPONENT_INSTANCE_PROPERTY IS_COMPONENT_UPDATING PARENT_KEY_SYMBOL PLUGINS_SET PROPS_KEY STATE_KEY globals`

const OF_RUNTIME = `accessors afterwards arrange attempt below broken changes cleanUp cleanup consumers createView
  definition derived dirty effect exits factory forced fromDispatch fromState getValues given gone instance invalidate
  isEqual later layout mapProps mounting onCaught onPropsChange onWillUpdate outlet parentOf provided queueEffects
  received receiveProps recovering refresh sameProps settle stale started stateFromError stateFromProps takeSnapshot
  views watchers cells deps shows mounted isRun anchor bindings scope fixed last draw fail container parent start pass item view own`

/** Those that can be shortened in `run`: no other code holds them, and no helper spells them in a string. */
export function privateNamesIn(run: Unit[], units: Unit[], elsewhere: string[]): string[] {
  const helpers = new Set(run.filter(isHelper))
  const foreign = [...units.filter((unit) => !helpers.has(unit)).map(({ source }) => source), ...elsewhere].join('\n')
  const words = new Set(foreign.match(/\w+/g))
  const own = [...helpers].map(({ script }) => script.text).join('\n')
  return `${OF_RIOT} ${OF_RUNTIME}`
    .split(/\s+/)
    .filter((name) => !words.has(name) && !own.includes(`'${name}'`) && !own.includes(`"${name}"`))
}
