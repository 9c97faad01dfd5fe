// What `npm run build` tells the bundler, besides its configuration.
import type { Manifest } from '../packages.js'
import { Shell } from '../shell.js'
import { isBundler, optionOf, toolCallOf, type ToolCall } from '../tool-calls.js'
import type { Layout } from './layout.js'

/** The calls of a bundler that a script leads to, in the package's own folder. */
export const bundlerCallsOf = (manifest: Manifest | undefined, script: string): ToolCall[] =>
  new Shell(manifest?.scripts)
    .commandsOf(script)
    .flatMap((command) => toolCallOf(command) ?? [])
    .filter((call) => isBundler(call) && call.command.folder === '.')

export function readBuildCall(layout: Layout, call: ToolCall): void {
  const { variables, envFiles } = call.command
  const mode = call.tool === 'vite' ? optionOf(call, '--mode')?.value : undefined
  layout.script = { mode: mode ?? layout.script.mode, variables: new Map(variables), envFiles }
}
