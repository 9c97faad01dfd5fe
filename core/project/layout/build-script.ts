// What `npm run build` tells the bundler, besides its configuration.
import type { Manifest } from '../packages.js'
import type { Layout } from './layout.js'

const BUNDLER = /\b(react-scripts|craco|react-app-rewired|vite|webpack|parcel|scripts\/build\.js)\b/
const ASSIGNMENT = /(?:^|\s)([A-Z_][A-Z\d_]*)=("[^"]*"|'[^']*'|\S*)/g

export function readBuildScript(layout: Layout, manifest: Manifest | undefined): void {
  const scripts = manifest?.scripts ?? {}
  const called = (text: string): string =>
    text.replace(
      /\b(?:npm run|yarn(?: run)?|pnpm(?: run)?) ([\w:-]+)/g,
      (whole, name: string) => scripts[name] ?? whole,
    )
  const commands = called(String(scripts.build ?? '')).split(/&&|;/)
  const last = commands.findIndex((command) => BUNDLER.test(command))
  if (last < 0) return
  // `set` and `export` reach the commands after them.
  const words = [
    ...commands.slice(0, last).filter((command) => /^\s*(set|export) /.test(command)),
    commands[last],
  ].join(' ')
  const { script } = layout
  for (const [, name, value] of words.matchAll(ASSIGNMENT))
    script.variables.set(name!, value!.replace(/^(["'])(.*)\1$/, '$2'))
  if (layout.kind === 'vite') script.mode = /(?:--mode|-m)[ =]([\w.-]+)/.exec(words)?.[1] ?? script.mode
  script.envFiles = [...words.matchAll(/\b(?:env-cmd (?:-f|--file)|dotenv -e) (\S+)/g)].map((found) => found[1]!)
}
