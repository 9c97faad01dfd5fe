// Why a tag is compat, and what change to the React source would make it plain.
import type { NodePath } from '@babel/traverse'

/** `why` completes "It is compat because …"; `%` stands for a name. */
const REASONS = {
  flag: ['--compat was given', 'Migrate without --compat.'],
  comment: ['a comment asks for that', 'Remove the comment.'],
  hooks: ['a hook that it calls may suspend', 'Load the data in an effect.'],
  context: [
    'it uses the legacy context, or reads a context before its updates',
    'Use createContext, with useContext or a Consumer.',
  ],
  nested: ['it is made inside a function', 'Declare it at the top level of its module.'],
  called: ['it is also called as a function', 'Use it only in JSX.'],
  wrapper: [
    'it is wrapped in %',
    'Wrap it only in connect without options, memo, forwardRef, withRouter or withTheme.',
  ],
  api: ['it uses %', 'Do without it.'],
  member: ['it has %', 'Do without that, or rename it.'],
  boundary: ['it is an error boundary', 'Keep the boundary small; the tags inside it can be plain.'],
  'markup-value': ['it keeps markup as a value', 'Write the JSX where it is shown, or make it a component.'],
  lifted: ['it is markup that the app uses as a value', 'Write the JSX where it is shown, or make it a component.'],
  'shows-markup': [
    'it shows a value that may be markup',
    'Pass the markup as children or as a prop, straight from JSX.',
  ],
  dynamic: [
    "it shows a component that is only known at run time, or hands its children on to a package's",
    "Name each component in JSX, and use a package's component straight from where its children are written.",
  ],
  builtin: ['it uses <%>, which compat provides', 'Move that into a small component of its own.'],
  element: [
    'it has a <%> element, which Riot or the HTML parser treats specially',
    'Move that into a small component of its own.',
  ],
  'custom-element': [
    '<%> may read its attributes as it enters the page, before Riot sets them',
    'Define it in the project, without connectedCallback.',
  ],
  'form-field': ['a field named % hides a member of its form that Riot needs', 'Rename the field.'],
  overwritten: [
    'it binds text in an element that the user or the app also writes to',
    'Give that element no children in JSX.',
  ],
  svg: ['it has %, which Riot cannot draw in SVG', 'Keep that part in a fixed <svg> inside an HTML element.'],
  handler: [
    'it has %, which is no single listener in Riot',
    'Use one plain handler on the element that fires the event.',
  ],
  'event-type': [
    "it reads an event's type, which differs for onChange, onFocus and onBlur",
    'Use a handler for each event.',
  ],
  'stopped-event': ['the app stops % events, and also listens for them itself', "Listen only with React's handlers."],
  'above-compat': [
    'it handles an event that may first be handled in a compat tag inside it',
    'Free the compat tags inside it.',
  ],
  portal: ['an event in its portal has to reach a handler above the portal', 'Show the portal outside that element.'],
  'list-item': [
    "an item of its list has no one element, and Riot's each moves elements",
    'Give each item one root element.',
  ],
  'list-kind': ['it uses the index of a list that may be a keyed collection of Immutable', 'Map over an array.'],
  'unmount-order': ["Riot unmounts a list's items last first, and % may notice", 'Clean up in an effect.'],
  'prop-name': ['it has a prop named %, which Riot keeps for itself', 'Rename the prop.'],
  'root-spread': [
    'it spreads props onto its root, and the names that callers give may change',
    'Name the props at each use.',
  ],
  'reads-slot': ['it does more with % than show it', 'Only show it, or test whether it is given.'],
  'spread-slot': ['it may get % through a spread or as a value', 'Write it out at each use.'],
  'gives-slot': ['it gives markup to <%>, which is compat and looks into it', 'Free that tag.'],
  'render-prop': [
    'its render prop % cannot be a slot with props',
    'Give it an inline function at each use, from a plain tag.',
  ],
  'skips-slot': ['it has a check of its own for updates, which would also hold back its slots', 'Remove that check.'],
  'hands-itself-on': ['it gives `this` to code that may read its props', 'Pass that code the values that it needs.'],
  'redraws-slot': [
    'its own updates would also update the children that it repeats, which can tell',
    'Move its state into a component without children.',
  ],
} satisfies Record<string, [why: string, remedy: string]>

export type ReasonCode = keyof typeof REASONS

export interface Reason {
  code: ReasonCode
  /** In the component's own file. Without it, the component's place counts. */
  at?: NodePath
  name?: string
}

export const because = (code: ReasonCode, at?: NodePath, name?: string): Reason => ({ code, at, name })

export function wordsFor({ code, name = '' }: Reason): { reason: string; remedy: string } {
  const [why, remedy] = REASONS[code]
  return { reason: why.replace('%', () => name), remedy }
}

/** The first reason that `find` gives for any of `items`. */
export function firstOf<T>(items: Iterable<T>, find: (item: T) => Reason | false | undefined): Reason | undefined {
  for (const item of items) {
    const reason = find(item)
    if (reason) return reason
  }
  return undefined
}
