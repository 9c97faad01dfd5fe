// Before React 17, a component's effects were cleaned up as it left, while its refs were still set, and not after the
// next paint. With this file on the page, they are here too.
import { effectRules } from './effect-rules.js'
import { forEveryTag, runBefore } from './plugin-list.js'
import { effectsOfTag } from './watched-effect.js'

effectRules.cleansUpEarly = true

forEveryTag((tag) => {
  const effects = effectsOfTag.get(tag)
  if (effects) runBefore(tag, 'onBeforeUnmount', () => effects.forEach((effect) => effect.cleanUp()))
})
