// How the functions of a tag reach what were variables of the component: its props, its state, and what it derives.
import type { Binding, NodePath } from '@babel/traverse'
import { property } from '../../../../core/analysis/names.js'
import { child, thisOwnerAt } from '../../../../core/analysis/shapes.js'
import { bindingAt, isWithin, nameAt } from '../../../../core/analysis/source.js'
import { named, read } from '../../code/term.js'
import { TermPrinter } from '../../code/text.js'
import { holderOf, settingAt, type Render } from '../../model/owner.js'
import type { ScriptModel } from '../../model/script/members.js'
import { joinsEarlier } from '../../read/setter-rows.js'
import type { Printer, Rule } from '../printer.js'

/** `const { a, b } = holder` for each holder, as the first statements of a function. */
export class Copies {
  private readonly holders = new Map<string, Map<string, string>>()

  add(holder: string, key: string, name: string): string {
    this.holders.set(holder, (this.holders.get(holder) ?? new Map()).set(name, key))
    return name
  }

  print(): string[] {
    return [...this.holders].map(
      ([holder, names]) => `const { ${[...names].map(([name, key]) => property(key, name)).join(', ')} } = ${holder};`,
    )
  }
}

/** One function of the tag. */
export interface Place {
  fn: NodePath
  copies: Copies
  /** How a use reaches `props`, `state` or `derived`. Nothing, if it has to use a copy that the function starts with. */
  holderAt(use: NodePath, kind: string, key?: string): string | undefined
  /** Whether the function has the variable itself. */
  declares(binding: Binding): boolean
}

export class OwnVariables {
  constructor(
    private readonly script: ScriptModel,
    readonly render: Render,
  ) {}

  onTag(kind: string, key?: string): string {
    const { owner } = this.script
    return kind === 'derived' && owner.plain ? 'this' : `this.${holderOf(owner, kind, key)}`
  }

  /** For code that runs at once, and declares nothing that could hide the tag's. */
  direct(fn: NodePath): Rule {
    return this.rule({
      fn,
      copies: new Copies(),
      holderAt: (_, kind, key) => this.onTag(kind, key),
      declares: () => false,
    })
  }

  rule({ fn, copies, holderAt, declares }: Place): Rule {
    const { roles } = this.render
    const hasThis = (use: NodePath): boolean => {
      const owner = thisOwnerAt(use)
      return !owner || owner === fn || !isWithin(owner.node, fn.node)
    }
    return (path, printer) => {
      const binding = bindingAt(path)
      if (!binding) {
        const maySet = (path.isCallExpression() || path.isExpressionStatement()) && hasThis(path)
        return maySet ? this.printSet(path, printer) : undefined
      }
      if (declares(binding)) return undefined
      const [name, role] = [nameAt(path), roles.get(binding)]
      if (role && 'name' in role) return hasThis(path) ? `this.${role.name}` : copies.add('this', role.name, name)

      const isDerived = fn !== this.render.fn && isWithin(binding.scope.block, this.render.fn.node)
      const derived = isDerived ? this.script.names.of(binding) : undefined
      if (!role && !derived) return undefined
      const [kind, key] = role ? [role.kind, role.key] : ['derived', derived!.name]
      const holder = holderAt(path, kind, key)
      if (holder && (hasThis(path) || !holder.startsWith('this')))
        return new TermPrinter(printer.source).code(read(named(holder), key))
      if (key === undefined) return copies.add('this', holderOf(this.script.owner, kind), name)
      return copies.add(this.onTag(kind, key), key, name)
    }
  }

  /** `set({ key: value })`, for a call of a setter. Setters that are called in a row share one. */
  private printSet(path: NodePath, printer: Printer): string | undefined {
    const { roles } = this.render
    const inRow = (statement: NodePath): ReturnType<typeof settingAt> =>
      statement.node && statement.isExpressionStatement() ? settingAt(child(statement, 'expression'), roles) : undefined
    let settings = [settingAt(path, roles)]
    if (path.inList && inRow(path)) {
      let first = path
      const joins = (statement: NodePath): boolean => joinsEarlier(printer.conversion.facts, printer.source, statement)
      while (inRow(first.getPrevSibling()) && joins(first)) first = first.getPrevSibling()
      settings = [inRow(first)]
      for (let next = first.getNextSibling(); inRow(next) && joins(next); next = next.getNextSibling())
        settings.push(inRow(next))
      if (new Set(settings.map((setting) => setting!.key)).size < settings.length) return undefined
      if (first !== path) return ''
    }
    if (!settings[0]) return undefined
    const values = settings.map((setting) =>
      property(setting!.key, setting!.value ? printer.print(setting!.value) : 'undefined'),
    )
    const method = this.script.owner.plain?.state === 'direct' ? 'update' : 'set'
    return `this.${method}({ ${values.join(', ')} })${path.isStatement() ? ';' : ''}`
  }
}
