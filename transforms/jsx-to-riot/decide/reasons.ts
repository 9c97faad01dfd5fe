// Why a tag is compat, and what change would make it plain: to the React source, or to the tag itself.
import type { NodePath } from '@babel/traverse'
import type { CompatAdvice } from '../../../core/project/project.js'

/** `why` completes "It is compat because …"; `%` stands for a name. */
const REASONS = {
  flag: ['--compat was given', 'Migrate without --compat.', "write what compat does for it with Riot's own means"],
  comment: ['a comment asks for that', 'Remove the comment.', "write what compat does for it with Riot's own means"],
  hooks: [
    'a hook that it calls may suspend',
    'Load the data in an effect.',
    'load the data in onMounted, and show the fallback with an if',
  ],
  context: [
    'it uses the legacy context, or reads a context before its updates',
    'Use createContext, with useContext or a Consumer.',
    'take the value as a prop, or with useContext in derive',
  ],
  nested: [
    'it is made inside a function',
    'Declare it at the top level of its module.',
    'move the definition into its script, and give it the variables that it uses as props',
  ],
  called: [
    'it is also called as a function',
    'Use it only in JSX.',
    'have the code that calls it show the tag instead',
  ],
  wrapper: [
    'it is wrapped in %',
    'Wrap it only in connect without options, memo, forwardRef, withRouter or withTheme.',
    'do what % does in its script or in a plugin',
  ],
  api: ['it uses %', 'Do without it.', 'do without %'],
  member: ['it has %', 'Do without that, or rename it.', 'remove or rename %'],
  boundary: [
    'it is an error boundary',
    'Keep the boundary small; the tags inside it can be plain.',
    'catch the errors where they arise, and show the fallback with an if',
  ],
  lifted: [
    'it is markup that the app uses as a value',
    'Write the JSX where it is shown, or make it a component.',
    'move the markup into the template that shows it, delete the element(…) that makes it, and delete this file',
  ],
  'shows-markup': [
    'it shows a value that may be markup',
    'Pass the markup as children or as a prop, straight from JSX.',
    'show a slot in place of the value',
  ],
  dynamic: [
    "it shows a component that is only known at run time, or hands its children on to a package's",
    "Name each component in JSX, and use a package's component straight from where its children are written.",
    'name each tag that it may show, each with an if',
  ],
  builtin: [
    'it uses <%>, which compat provides',
    'Move that into a small component of its own.',
    'show <%> as a localTag',
  ],
  element: [
    'it has a <%> element, which Riot or the HTML parser treats specially',
    'Move that into a small component of its own.',
    'make the <%> element in onMounted, with document.createElement',
  ],
  'custom-element': [
    '<%> may read its attributes as it enters the page, before Riot sets them',
    'Define it in the project, without connectedCallback.',
    'make the <%> element in onMounted, with its attributes, before it enters the page',
  ],
  'unknown-element': [
    'it has a <%> element, which the project does not define: a misspelt component, or a custom element from elsewhere',
    'Write a component with its capital letter, as it is declared.',
    'write the name of the tag that is meant in place of <%>, or, if it is a custom element, make it in onMounted',
  ],
  'form-field': [
    'a field named % hides a member of its form that Riot needs',
    'Rename the field.',
    'rename the field %',
  ],
  overwritten: [
    'it binds text in an element that the user or the app also writes to',
    'Give that element no children in JSX.',
    "set that element's text in onMounted and onUpdated",
  ],
  svg: [
    'it has %, which Riot cannot draw in SVG',
    'Keep that part in a fixed <svg> inside an HTML element.',
    'keep % in a fixed <svg> inside an HTML element',
  ],
  handler: [
    'it has %, which is no single listener in Riot',
    'Use one plain handler on the element that fires the event.',
    'replace % with addEventListener in onMounted',
  ],
  'event-type': [
    "it reads an event's type, which differs for onChange, onFocus and onBlur",
    'Use a handler for each event.',
    'use a handler for each event',
  ],
  'list-item': [
    "an item of its list has no one element, and Riot's each moves elements",
    'Give each item one root element.',
    'give each item of the list one root element',
  ],
  'list-kind': [
    'it uses the index of a list that may be a keyed collection of Immutable',
    'Map over an array.',
    'loop over an array',
  ],
  'unmount-order': [
    "Riot unmounts a list's items last first, and % may notice",
    'Clean up in an effect.',
    "clean up after the list's items in this tag's onBeforeUnmount",
  ],
  'prop-name': [
    'it has a prop named %, which Riot keeps for itself',
    'Rename the prop.',
    'rename the prop %, here and in the tags that give it',
  ],
  'root-spread': [
    'it spreads props onto its root, and the names that callers give may change',
    'Name the props at each use.',
    'set each attribute of the root by its name',
  ],
  'reads-slot': [
    'it does more with % than show it',
    'Only show it, or test whether it is given.',
    'only show % as a slot, and take what else it needs as props',
  ],
  'spread-slot': [
    'it may get % through a spread or as a value',
    'Write it out at each use.',
    'take % as a slot, which each caller writes out',
  ],
  'gives-slot': [
    'it gives markup to <%>, which is compat and looks into it',
    'Free that tag.',
    'give <%> what it looks for as props',
  ],
  'render-prop': [
    'its render prop % cannot be a slot with props',
    'Give it an inline function at each use, from a plain tag.',
    'show % as a slot with props',
  ],
  'skips-slot': [
    'it has a check of its own for updates, which would also hold back its slots',
    'Remove that check.',
    'remove its check for updates',
  ],
  'hands-itself-on': [
    'it gives `this` to code that may read its props',
    'Pass that code the values that it needs.',
    'pass that code the values that it needs, in place of this',
  ],
  'redraws-slot': [
    'its own updates would also update the children that it repeats, which can tell',
    'Move its state into a component without children.',
    'move its state into a tag without a slot',
  ],
} satisfies Record<string, [why: string, remedy: string, inTag: string]>

export type ReasonCode = keyof typeof REASONS

export interface Reason {
  code: ReasonCode
  /** In the component's own file. Without it, the component's place counts. */
  at?: NodePath
  name?: string
}

export const because = (code: ReasonCode, at?: NodePath, name?: string): Reason => ({ code, at, name })

/** `file` is that of its tag, if it has one. */
export function wordsFor({ code, name = '' }: Reason, file?: string): CompatAdvice {
  const [reason, remedy, inTag] = REASONS[code].map((text) => text.replaceAll('%', () => name))
  return { reason: reason!, remedy: remedy!, ...(file && { tagRemedy: `In ${file}, ${inTag}.` }) }
}

/** The first reason that `find` gives for any of `items`. */
export function firstOf<T>(items: Iterable<T>, find: (item: T) => Reason | false | undefined): Reason | undefined {
  for (const item of items) {
    const reason = find(item)
    if (reason) return reason
  }
  return undefined
}
