// A template, between reading JSX and printing Riot. Each node is one child position, as React counts them.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import type { RuntimeTag } from '../../../core/packages/runtime-tags.js'
import type { Expr, Variable } from './expr.js'

export interface Attribute {
  /** React's name for it. A spread has none. */
  name?: string
  value: Expr
  /** It is given only while this holds. */
  when?: Expr
  /** Whether it has to stand in a spread, where nothing renames it. */
  isVerbatim?: boolean
}

export interface Slot {
  /** The prop that it stands for. */
  name: string
  /** Present if the prop is a function. */
  params?: Variable[]
  content: Markup[]
}

export type Target =
  | { kind: 'component'; component: Component }
  /** A tag of the runtime, which `helper` registers. */
  | ({ kind: 'builtin'; compatProps?: string[]; isLocal?: boolean } & RuntimeTag)
  | { kind: 'dynamic'; type: Expr }

interface Keyed {
  key?: Expr
  comments: string[]
  /** The JSX that it was read from. */
  at?: NodePath
}

export interface Element extends Keyed {
  kind: 'element'
  name: string
  attributes: Attribute[]
  children: Markup[]
  mayScroll?: boolean
}

export interface Call extends Keyed {
  kind: 'call'
  target: Target
  attributes: Attribute[]
  slots: Slot[]
}

export interface Fragment extends Keyed {
  kind: 'fragment'
  /** It was written as an array. */
  isArray?: boolean
  /** It stands for the app's only `Provider`, of this store. */
  store?: NodePath
  children: Markup[]
}

export interface Value {
  kind: 'value'
  expr: Expr
  /** It stands for the `0` that `count && …` shows. */
  isZero?: boolean
  /** It is a slot, of a tag that has those as values. */
  isMarkup?: boolean
  /** Where the source shows it. `expr` may be what an inlined variable there stands for. */
  at?: NodePath
}

/** At most one option's `when` holds. A choice without options shows nothing. */
export interface Choice {
  kind: 'choice'
  options: Option[]
}

export interface Option {
  when?: Expr
  content: Exclude<Markup, Choice>
}

export interface Loop {
  kind: 'loop'
  list: Expr
  item: Variable
  index: Variable
  key?: Expr
  body: Markup
  at: NodePath
}

/** Where a component shows a prop that is markup. `values` are what a render prop is called with. */
export interface Outlet {
  kind: 'slot'
  name: string
  values?: Expr[]
}

export type Markup = Element | Call | Fragment | Value | Choice | Loop | Outlet | { kind: 'text'; text: string }

export const NOTHING: Choice = { kind: 'choice', options: [] }

export const optionsOf = (markup: Markup): Option[] =>
  markup.kind === 'choice' ? markup.options : [{ content: markup }]

export const isKeyed = (markup: Markup): markup is Element | Call | Fragment =>
  markup.kind === 'element' || markup.kind === 'call' || markup.kind === 'fragment'

/** The tag of the runtime that a node shows, if a plain template can use it. */
export const runtimeTagOf = (markup: Markup): RuntimeTag | undefined =>
  markup.kind === 'call' && markup.target.kind === 'builtin' && markup.target.asTag ? markup.target : undefined
