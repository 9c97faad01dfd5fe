// A Riot template as data: all that is left to its printer is the layout.
import type { Term } from '../../code/term.js'
import type { Variable } from '../../read/expr.js'

export type Binding =
  /** `name`, or `name="text"`. */
  | { kind: 'fixed'; name: string; text?: string }
  | { kind: 'bound'; name: string; value: Term }
  /** `name="text { value }"` */
  | { kind: 'mixed'; name: string; parts: (string | Term)[] }
  | { kind: 'spread'; value: Term }
  | { kind: 'each'; item: Variable; index?: Variable; list: Term }

export interface TagNode {
  kind: 'tag'
  name: string
  attributes: Binding[]
  children: TemplateNode[]
  comments: string[]
  /** Whether plain text would not stay in it, as in a table. */
  takesNoText?: boolean
}

export interface Expression {
  kind: 'expression'
  value: Term
  /** The helper through which it gets a text node of its own among other text, as it had in React. */
  shownBy?: Term
  /** Whether it is a string, a number or nothing, and so needs no such helper on a line of its own. */
  isText: boolean
}

export type TemplateNode = TagNode | Expression | { kind: 'text'; text: string }

export const fixed = (name: string, text?: string): Binding => ({ kind: 'fixed', name, text })
export const bind = (name: string, value: Term): Binding => ({ kind: 'bound', name, value })

export const tagNamed = (
  name: string,
  attributes: Binding[],
  children: TemplateNode[] = [],
  comments: string[] = [],
): TagNode => ({ kind: 'tag', name, attributes, children, comments })
