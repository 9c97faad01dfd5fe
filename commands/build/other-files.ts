// Picks the files that a build copies as they are.
import { isBookkeeping, isDoubtful, isForDevelopers } from '../../core/folders/private-files.js'
import { PUBLIC_LIST } from '../../core/folders/public-list.js'
import { PAGE, RIOT_FILE, TAG_LOADER_FILE, VENDOR_MANIFEST } from '../../core/packages/markers.js'
import type { FolderSite } from '../site/folder.js'
import type { References } from '../site/published.js'

export interface OtherFiles {
  copied: string[]
  /** Those that stay behind, since nothing shows them to be public. */
  withheld: string[]
  warnings: string[]
}

/** Without a list, all is published but what is for developers. Of that, the app may still name some. */
function wholeFolder(references: References): Set<string> {
  const files = new Set([...references.present].filter((file) => !isForDevelopers(file)))
  for (const by of files) for (const { file } of references.from(by)) if (!isBookkeeping(file)) files.add(file)
  return files
}

function warningsFor({ published, references }: FolderSite, copied: string[]): string[] {
  if (published)
    return published
      .missed()
      .map(({ file, by }) => `${by} names ${file}, which is not public. If it should be, add it to ${PUBLIC_LIST}.`)
  const isResult = references.present.has(VENDOR_MANIFEST)
  const doubts = copied
    .filter(isDoubtful)
    .map((file) => `${file} is published, and may be private. If so, move it away, or list what is public.`)
  const whole = `There is no ${PUBLIC_LIST}, so the whole folder is published. To publish only what the page loads and what you list, write it: { "formatVersion": 1, "public": [] }`
  return isResult || doubts.length ? [...doubts, whole] : []
}

/** `joined` are the files that have gone into bundles, and `builtPage` is the page that loads those. */
export function otherFilesOf(folder: FolderSite, joined: Set<string>, builtPage: string): OtherFiles {
  const { published, references } = folder
  const files = [...(published?.all() ?? wholeFolder(references))].filter((file) => file !== PAGE)

  // A file that was joined is still needed if something asks for it by its address, such as a worker or another page.
  const asks = [...references.inText(PAGE, () => builtPage), ...files.flatMap((file) => references.from(file))]
  const asked = new Set(asks.map(({ file }) => file))
  if (asked.has(TAG_LOADER_FILE)) asked.add(RIOT_FILE)
  const copied = files.filter((file) => asked.has(file) || !(joined.has(file) || file === RIOT_FILE)).sort()

  const withheld = [...references.present].filter((file) => published && !published.has(file) && !isForDevelopers(file))
  return {
    copied,
    withheld,
    warnings: warningsFor(
      folder,
      copied.filter((file) => !joined.has(file)),
    ),
  }
}
