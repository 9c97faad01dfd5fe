import type { MemoryProject } from '../../../core/project/memory-project.js'
import type { Project } from '../../../core/project/project.js'
import { elementsOf } from '../../../core/project/html.js'
import { Environment } from '../../../transforms/bundler/environment.js'
import { fillPage, makePage } from '../../../transforms/bundler/page-template.js'
import { PageEdits } from '../../../transforms/bundler/page.js'
import { placePublicFiles } from '../../../transforms/bundler/public-files.js'
import { Sheets } from '../../../transforms/bundler/styles/sheets.js'

/** Vite makes a module. Other tools make a classic script, in which old packages may be sloppy. */
export const isClassic = ({ layout }: Project): boolean => layout.kind !== 'vite'

/**
 * Lays out what the project's build served besides its bundle, as the migration reads it: the public files, and the
 * page with its template filled in. The page then loads `script` and `sheet` in place of the bundle.
 */
export async function layOutStaticFiles(
  project: MemoryProject,
  script: string,
  isModule: boolean,
  sheet?: string,
): Promise<void> {
  placePublicFiles(project)
  if (!project.page) makePage(project)
  const page = project.page!
  fillPage(project, page, new Environment(project))
  const edits = new PageEdits(project, page)
  const sheets = new Sheets(project)
  await edits.followAddresses(sheets, new Set(project.entries)).finally(() => sheets.close())
  edits.declareEncoding()
  edits.link(sheet ? [sheet] : [])
  edits.write()

  const html = project.read(page)
  const head = elementsOf(html).find(({ tagName }) => tagName === 'head')
  const position = head?.sourceCodeLocation?.endTag?.startOffset ?? html.length
  const element = `<script ${isModule ? 'type="module"' : 'defer'} src="${project.options.base}${script}"></script>`
  project.write(page, html.slice(0, position) + element + html.slice(position))
}
