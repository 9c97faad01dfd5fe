// What the original's source says that its page does not: which keys it listens for, and who numbers its ids.
import type { Node } from '@babel/types'
import fs from 'node:fs'
import { findInput, openInput } from '../migrate/input.js'
import { keyOf } from '../../core/project/origins.js'
import type { Project } from '../../core/project/project.js'
import { contains, walk } from '../../core/syntax/walk.js'

const LISTENS = /key(down|up|press)|\buse(Key|Hotkey)|\bhotkeys\b|mousetrap/i
const LISTENS_ANYWHERE = /['"`]key(down|up|press)\b|\.onkey(down|up|press)\b|\buse(Key|Hotkey)|\bhotkeys\b|[mM]ousetrap/
const NAMES_A_KEY = /key|^(code|which|charCode)$/i
const KEY =
  /^(Enter|Escape|Tab|Backspace|Delete|Space|Home|End|Page(Up|Down)|Arrow(Up|Down|Left|Right)|Key[A-Z]|Digit\d|F\d\d?)$/
const BY_CODE: Record<string, string> = {
  ...{ 8: 'Backspace', 9: 'Tab', 13: 'Enter', 27: 'Escape', 32: 'Space', 33: 'PageUp', 34: 'PageDown', 35: 'End' },
  ...{ 36: 'Home', 37: 'ArrowLeft', 38: 'ArrowUp', 39: 'ArrowRight', 40: 'ArrowDown', 46: 'Delete' },
}
/** For an app that takes any letter, or whose keys cannot be read. */
const USUAL_KEYS = ['a', 'e', 'Enter', 'Escape']
const MODIFIERS = { ctrlKey: 'Control', metaKey: 'Meta', shiftKey: 'Shift', altKey: 'Alt' }

function keyFor(value: unknown): string | undefined {
  if (typeof value === 'number') {
    const letter = String.fromCharCode(value)
    return BY_CODE[value] ?? (/[\dA-Z]/.test(letter) ? letter.toLowerCase() : undefined)
  }
  if (typeof value !== 'string') return undefined
  const name = { ' ': 'Space', Esc: 'Escape' }[value] ?? value
  return KEY.test(name) || /^[!-~]$/.test(name) ? name : undefined
}

const namesKey = (root: Node): boolean =>
  contains(root, (node) => node.type === 'Identifier' && NAMES_A_KEY.test(node.name))

/** The keys that a piece of code names: by their names anywhere, and as a letter or a number beside the word `key`. */
function keysAt(node: Node): unknown[] {
  const valuesIn = (root: Node | null | undefined): unknown[] =>
    root?.type === 'ArrayExpression'
      ? root.elements.flatMap(valuesIn)
      : root?.type === 'ObjectExpression'
        ? root.properties.flatMap((item) =>
            item.type === 'ObjectProperty' ? [item.key, item.value].flatMap(valuesIn) : [],
          )
        : [root && 'value' in root ? root.value : undefined]
  if (node.type === 'StringLiteral') return KEY.test(node.value) ? [node.value] : []
  if (node.type === 'ObjectProperty' || node.type === 'ObjectMethod')
    return KEY.test(keyOf(node) ?? '') ? [keyOf(node)] : []
  if (node.type === 'BinaryExpression')
    return /^[!=<>]=+$/.test(node.operator) && namesKey(node) ? [node.left, node.right].flatMap(valuesIn) : []
  if (node.type === 'SwitchStatement')
    return namesKey(node.discriminant) ? node.cases.flatMap(({ test }) => valuesIn(test)) : []
  return node.type === 'VariableDeclarator' && namesKey(node.id) ? valuesIn(node.init) : []
}

export interface Keys {
  names: string[]
  /** Whether the app listens on the window or the document, and not only on elements. */
  anywhere: boolean
}

export class Clues {
  private opened?: { project?: Project; texts: Map<string, string> }

  /** With `--reference`, the folder need not exist. */
  constructor(private readonly folder: string) {}

  private get source(): NonNullable<Clues['opened']> {
    if (!this.opened) {
      const project = fs.existsSync(this.folder)
        ? openInput(findInput(this.folder, undefined, true), {}, undefined)
        : undefined
      const paths = project ? [...project.sources(), ...(project.page ? [project.page] : [])] : []
      this.opened = { project, texts: new Map(paths.map((path) => [path, project!.read(path)])) }
    }
    return this.opened
  }

  keys(): Keys {
    const { project, texts } = this.source
    const names = new Set<string>()
    if (![...texts.values()].some((text) => LISTENS.test(text))) return { names: [], anywhere: false }
    for (const [path, text] of texts) {
      const script = path !== project!.page && /key|Arrow/i.test(text) && project!.script(path)
      if (!script) continue
      const held = Object.entries(MODIFIERS).flatMap(([flag, name]) => (text.includes(`.${flag}`) ? `${name}+` : []))
      walk(script.ast, (node) => {
        for (const key of keysAt(node).flatMap((value) => keyFor(value) ?? []))
          for (const prefix of ['', ...held]) names.add(prefix + key)
      })
    }
    const anywhere = [...texts.values()].some((text) => LISTENS_ANYWHERE.test(text))
    return { names: [...new Set([...names, ...(anywhere || !names.size ? USUAL_KEYS : [])])], anywhere }
  }

  /** The paths of route objects. `useRoutes` takes them where the page does not show them. */
  routes(): string[] {
    const { project, texts } = this.source
    const found = new Set<string>()
    for (const [path, text] of texts) {
      const script = path !== project!.page && /\bpath\s*:/.test(text) && project!.script(path)
      const visit = (root: Node, parent: string): void =>
        walk(root, (node) => {
          if (node.type !== 'ObjectExpression') return true
          const value = (name: string): Node | undefined =>
            node.properties.flatMap((item) =>
              item.type === 'ObjectProperty' && keyOf(item) === name ? item.value : [],
            )[0]
          const [own, children] = [value('path'), value('children')]
          if (own?.type !== 'StringLiteral' || !(children ?? value('element'))) return true
          const whole = own.value.startsWith('/') ? own.value : `${parent}/${own.value}`
          found.add(whole)
          if (children) visit(children, whole.replace(/\/$/, ''))
          return false
        })
      if (script && [...texts.values()].some((other) => other.includes('useRoutes'))) visit(script.ast, '')
    }
    return [...found]
  }

  /** An id that the source spells out is the app's own, unless it is given to a function that numbers it. */
  isCounted = (stem: string): boolean => {
    const texts = [...this.source.texts.values()]
    if (!stem) return texts.some((text) => /uniqueId\(\)/i.test(text))
    const spelt = new RegExp(`(?<!Id\\(\\s*)['"\`]${stem}(?:\\d|['"\`]|\\$\\{)(?![ +]*[\\w.]*Id\\()`)
    return !texts.some((text) => spelt.test(text))
  }
}
