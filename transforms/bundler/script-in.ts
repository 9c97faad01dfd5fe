import { isTagPath, tagScriptOf } from '../../core/project/tag-script.js'
import type { Project } from '../../core/project/project.js'
import type { Script } from '../../core/syntax/parse.js'

/** The script of a module or of a tag, which an earlier run of `jsx-to-riot` may have left. */
export const scriptIn = (project: Project, path: string): Script | undefined =>
  isTagPath(path) ? tagScriptOf(project, path)?.script : project.script(path)

/** Replaces that script with an edited text of it. */
export function writeScript(project: Project, { path, text: before }: Script, text: string): void {
  if (text === before) return
  const tag = isTagPath(path) && tagScriptOf(project, path)
  const source = project.read(path)
  project.write(path, tag ? source.slice(0, tag.start) + text.slice(tag.start) + source.slice(tag.end) : text)
}
