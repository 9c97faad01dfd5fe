import type { Node } from '@babel/types'
import type { Script } from './parse.js'
import { walk } from './walk.js'

export const HABITS = ['semi', 'singleQuote', 'useTabs', 'tabWidth'] as const
type Habits = { semi: boolean; singleQuote: boolean; useTabs: boolean; tabWidth: number }

/**
 * Prettier's options, with those that we need for printing by hand always present. Its own type is not used, since the
 * package's declarations lead here, and prettier's need those of Node or the DOM.
 */
export type Style = Habits & { printWidth: number; [option: string]: unknown }

const ENDS_IN_SEMICOLON = new Set(['ImportDeclaration', 'ExpressionStatement', 'ReturnStatement'])

/** The habits that most of the code in `scripts` keeps; one that it does not show is left out. */
export function habitsOf(scripts: Script[]): Partial<Habits> {
  const votes = new Map(HABITS.map((habit) => [habit, new Map<unknown, number>()]))
  const vote = <K extends keyof Habits>(habit: K, value: Habits[K]): unknown =>
    votes.get(habit)!.set(value, (votes.get(habit)!.get(value) ?? 0) + 1)

  for (const { ast, text } of scripts) {
    const marginOf = ({ start, loc }: Node): string =>
      /^[ \t]*/.exec(text.slice(start! - loc!.start.column, start!))![0]
    walk(ast.program, (node, parent) => {
      if (ENDS_IN_SEMICOLON.has(node.type) || (node.type === 'VariableDeclaration' && !parent!.type.startsWith('For')))
        vote('semi', text[node.end! - 1] === ';')
      if (node.type === 'StringLiteral' && parent!.type !== 'JSXAttribute')
        vote('singleQuote', text[node.start!] === "'")
      const first =
        node.type === 'BlockStatement' ? node.body[0] : node.type === 'ObjectExpression' && node.properties[0]
      const step = first ? marginOf(first).slice(marginOf(node).length) : ''
      if (step) vote('useTabs', step.includes('\t'))
      if (step.length > 1 && !step.includes('\t')) vote('tabWidth', step.length)
    })
  }
  const winners = [...votes].flatMap(([habit, counts]) =>
    counts.size ? [[habit, [...counts].reduce((best, next) => (next[1] > best[1] ? next : best))[0]]] : [],
  )
  return Object.fromEntries(winners)
}
