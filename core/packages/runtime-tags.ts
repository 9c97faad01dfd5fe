// Writes the tags through which a plain template uses a component of the runtime. They differ only in their names.
import { posix } from 'node:path'
import { specifierTo } from '../project/paths.js'
import type { Project } from '../project/project.js'
import type { AsTag } from './known-packages.js'
import { copyHelper, RUNTIME } from './runtime-files.js'

export interface RuntimeTag {
  tag: string
  /** The file that exports the component. */
  helper: string
  name?: string
  asTag?: AsTag
  /** A tag that is written out, in place of one made from the component. */
  file?: string
  /** For a link: whether its handlers are called from the app's container, after those below it. */
  isHandled?: boolean
}

/** A tag of `plugins/` that is written out. */
export const pluginTag = (tag: string): RuntimeTag => ({ tag, helper: '', file: `plugins/${tag}.riot` })

/** A tag of `compat/` that is written out. */
export const compatTag = (tag: string): RuntimeTag => ({ tag, helper: '', file: `compat/${tag}.riot` })

export const handledLink = (link: RuntimeTag): RuntimeTag => ({ ...link, tag: `handled-${link.tag}`, isHandled: true })

export function writeRuntimeTag(project: Project, { tag, helper, name, asTag, file, isHandled }: RuntimeTag): void {
  if (file) return void copyHelper(project, file)
  const path = posix.join(RUNTIME, posix.dirname(helper), `${tag}.riot`)
  if (project.has(path)) return
  writeRuntimeTag(project, pluginTag('held-slot'))
  const importOf = (what: string, from: string): string =>
    `import { ${what} } from '${specifierTo(path, copyHelper(project, from))}'`
  const [spread, spreader] = isHandled ? ['spreadHandled', 'react/handle.js'] : ['spread', 'plugins/attributes.js']
  const [root, content, script] =
    asTag === 'link'
      ? [
          `${tag} ref={ ${spread}(attributes) }`,
          '<held-slot until={ inputs }><slot /></held-slot>',
          [
            importOf('asElement', 'hooks/as-tag.js'),
            importOf(spread, spreader),
            importOf(name!, helper),
            '',
            `export default { ...asElement(${name}), ${spread} }`,
          ],
        ]
      : [
          tag,
          `<held-slot if={ shown } until={ shown }><slot ${asTag === 'calls' ? '{ ...shown.props } ' : ''}/></held-slot>`,
          [importOf('asTag', 'hooks/as-tag.js'), importOf(name!, helper), '', `export default asTag(${name})`],
        ]
  const lines = script.map((line) => line && `    ${line}`).join('\n')
  project.write(path, `<${root}>\n  ${content}\n\n  <script>\n${lines}\n  </script>\n</${tag}>\n`)
}
