// Warns of the parts of a build that have no counterpart, so that none is passed over in silence.
import type { Disk } from '../disk.js'
import { findConfig } from './config-file.js'
import type { Layout } from './layout.js'
import { Foreign, isFields, listOf, textOf, type Value } from './values.js'

/** Plugins whose work is done here, or does not show in the running app. */
const UNDERSTOOD =
  /react(?!-pages)|rollup-plugin-riot|svgr|tsconfig-paths|tailwindcss|html-webpack-plugin|copy-webpack|extract|^webpack\.(?!Normal|Context|Ignore|container)|clean|analyzer|visualizer|checker|eslint|stylelint|terser|uglify|minimi|optimize|compress|progress|notifier|friendly|case-sensitive|dashboard|legacy|mkcert|basic-ssl|inspect|open-browser/i

export function remark(layout: Layout, file: string, message: string): void {
  layout.remarks.push({ code: 'build-setting', place: { file }, message })
}

export function remarkOnPlugins(layout: Layout, plugins: Value): void {
  for (const plugin of listOf(plugins)) {
    const name = plugin instanceof Foreign ? plugin.name : isFields(plugin) ? textOf(plugin.name) : undefined
    if (!UNDERSTOOD.test(name ?? ''))
      remark(
        layout,
        layout.config!,
        `The plugin ${name && name !== '?' ? `${name} ` : 'that is made here '}is not run.`,
      )
  }
}

export function remarkOnCreateReactApp(disk: Disk, layout: Layout): void {
  const overrides = findConfig(disk, 'config-overrides')
  if (overrides) remark(layout, overrides, 'Of these changes to the build, only aliases and those for sheets are read.')
  const worker = findConfig(disk, 'src/service-worker')
  if (worker)
    remark(
      layout,
      worker,
      'The build made service-worker.js of this. The migrated app has none, and so does not work offline.',
    )
  const file = findConfig(disk, 'src/setupProxy')
  if (file) layout.remarks.push({ code: 'dev-proxy', place: { file }, message: 'This script is not run.' })
}
