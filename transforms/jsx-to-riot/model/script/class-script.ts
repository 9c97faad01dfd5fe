// The members of a tag that was a class component. Its methods carry over; its lifecycle takes Riot's names.
import type { NodePath } from '@babel/traverse'
import type { Body } from '../../read/body.js'
import { isExposed, isPure, type ClassMember } from '../../read/class.js'
import type { TemplateScope } from '../template/scope.js'
import { lifecycleOf, type ClassNames } from './class-names.js'
import { classSetUp } from './class-set-up.js'
import type { Member, Step } from './members.js'
import { constantSteps, defaultProps, deriveOf, markupMethods, openingMembers, slotTest } from './shared-members.js'

const ELSEWHERE = /^(constructor|(UNSAFE_)?componentWillMount|getInitialState|getDefaultProps|render|mixins)$/

/** The members that stand for what React read from the class itself. */
function settingsOf(names: ClassNames, { conversion, plain }: TemplateScope): Member[] {
  const { component, members } = names
  const { statics, source } = component
  const mixins = names.find(/^mixins$/)
  if (mixins) source.staysReact(mixins.path.node, 'has mixins')
  const getter = members.find(
    ({ name, kind }) => name === 'getDefaultProps' || (name === 'defaultProps' && kind === 'accessor'),
  )
  const settings: Member[] = isExposed(component) && !plain ? [{ kind: 'exposed' }] : []
  if (getter) settings.push({ kind: 'defaults', form: 'getter', path: getter.value! })
  else settings.push(...defaultProps(component, conversion.facts.reactVersion))
  if (statics.has('contextType') || statics.has('contextTypes'))
    settings.push({ kind: 'context', type: statics.get('contextType') })
  if (isPure(component) && !names.find(/^shouldComponentUpdate$/)) settings.push({ kind: 'pure-check' })
  return settings
}

/** `rest` are the statements of `render` that are more than other names for props and state. */
export function classMembers(names: ClassNames, body: Body, rest: NodePath[], scope: TemplateScope): Member[] {
  const { conversion, reach, plain } = scope
  // A render method that the template has taken in stays only if something still calls it.
  const isKept = ({ kind, name = '', path, isStatic }: ClassMember): boolean =>
    kind === 'method' &&
    !ELSEWHERE.test(name) &&
    (!isStatic || Boolean(lifecycleOf(name))) &&
    (reach.has(name) || !conversion.reader.definitions.ofMethod(path, name))
  const accessors = names.members.filter(({ kind, isStatic }) => kind === 'accessor' && !isStatic)
  const derive = deriveOf(scope, body, rest)
  const firstState: Step[] =
    plain && names.find(/^getDerivedStateFromProps$/)
      ? [{ kind: 'line', text: 'Object.assign(this.state, this.stateFromProps(this.inputs, this.state));' }]
      : []
  return [
    ...openingMembers(names.component, scope, derive),
    ...settingsOf(names, scope),
    ...classSetUp(names, [...firstState, ...constantSteps(scope, derive)]),
    ...(accessors.length ? [{ kind: 'accessors' as const, members: accessors }] : []),
    ...derive,
    ...names.members.filter(isKept).map((member): Member => ({ kind: 'class-method', member, hasComments: true })),
    ...markupMethods(scope),
    ...slotTest(scope),
  ]
}
