import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import type { Component } from '../../../core/analysis/components/component.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import type { Source } from '../../../core/analysis/source.js'
import type { Definitions } from './definitions.js'
import type { Env } from './expr.js'
import type { Markup } from './markup.js'

/** What the readers of elements and of statements ask of the `Reader` that calls them. */
export interface Reading {
  readonly facts: Facts
  readonly source: Source
  readonly owner?: Component
  readonly definitions: Definitions
  read(path: NodePath, env: Env): Markup
  guarded(node: Node, read: () => Markup | undefined): Markup | undefined
  holdsMarkup(path: NodePath, env: Env): boolean
  functionAt(path: NodePath | undefined): NodePath | undefined
}
