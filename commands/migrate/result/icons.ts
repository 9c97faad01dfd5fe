// Takes from their packages the icons that the app's tags have come to show.
import { posix } from 'node:path'
import type { Project } from '../../../core/project/project.js'
import { isTagPath } from '../../../core/project/tag-script.js'
import { namesShownIn, parseTagIfValid } from '../../../core/project/tags.js'
import { addIcons } from '../../../transforms/icons/add.js'

export async function addShownIcons(project: Project): Promise<void> {
  const tags = project.paths().filter(isTagPath)
  const lacking = new Map<string, string>()
  for (const path of tags) {
    const tag = parseTagIfValid(project.read(path))
    for (const name of tag ? namesShownIn(tag) : []) lacking.set(name, path)
  }
  for (const path of tags) lacking.delete(posix.basename(path, '.riot'))
  await addIcons(project, lacking)
}
