import { formatTexts, isPrintedByHand } from '../core/printing/format.js'
import type { Transform } from './transform.js'

/** Formats the scripts that the migration changed. It skips those that need nothing. */
export const formatScripts: Transform = async (project) => {
  const changed = project
    .sources()
    .map((path) => ({ path, text: project.read(path) }))
    .filter(({ path, text }) => text !== project.readOriginal(path) && !isPrintedByHand(project, path, text))
  for (const [index, text] of (await formatTexts(project, changed)).entries()) project.write(changed[index]!.path, text)
}
