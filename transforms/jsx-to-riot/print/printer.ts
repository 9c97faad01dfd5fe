// Prints the code of a script by copying its source text, with rules that replace some of its nodes.
import type { NodePath } from '@babel/traverse'
import { bindingAt, type Source } from '../../../core/analysis/source.js'
import { termOf } from '../code/term.js'
import { ASSIGNMENT, atLeast, copyOf, precedenceOf, primary, TermPrinter, type Code } from '../code/text.js'
import type { Conversion } from '../model/conversion.js'
import type { ModuleModel } from '../model/module.js'
import { EMPTY_ENV, type Env, type Expr } from '../read/expr.js'
import type { Output } from './output.js'

/** Gives the code for a node, or nothing to leave it to the next rule. A string binds as tightly as a name. */
export type Rule = (path: NodePath, printer: Printer) => Code | string | undefined

export class Printer {
  constructor(
    readonly model: ModuleModel,
    readonly output: Output,
    /** The first that answers wins. */
    private readonly rules: Rule[],
    readonly env: Env = EMPTY_ENV,
  ) {}

  get conversion(): Conversion {
    return this.model.conversion
  }

  get source(): Source {
    return this.conversion.source
  }

  with(rule: Rule): Printer {
    return new Printer(this.model, this.output, [rule, ...this.rules], this.env)
  }

  /** For inlined code. */
  in(env: Env): Printer {
    return new Printer(this.model, this.output, this.rules, env)
  }

  expr(expr: Expr): Code {
    return new TermPrinter(this.source, ({ path, env }) => this.in(env).code(path)).code(termOf(expr))
  }

  /** The node as it would stand among a call's arguments, or as a statement. */
  print(path: NodePath): string {
    return atLeast(this.code(path), ASSIGNMENT)
  }

  code(path: NodePath): Code {
    const binding = this.env.aliases.size ? bindingAt(path) : undefined
    const alias = binding && this.env.aliases.get(binding)
    if (alias) return this.expr(alias)
    for (const rule of this.rules) {
      const result = rule(path, this)
      if (result !== undefined) return typeof result === 'string' ? primary(result) : result
    }
    return { text: this.copy(path), precedence: precedenceOf(path.node) }
  }

  /** The node's own text, with the rules applied to its children. */
  copy(path: NodePath): string {
    return copyOf(this.source, path, (inner) => this.code(inner))
  }
}
