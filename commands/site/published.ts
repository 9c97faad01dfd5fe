// Decides which files of a folder are for visitors. docs/serve-and-build.md has the rules.
import fs from 'node:fs'
import path from 'node:path'
import { ignoredAmong } from '../../core/folders/git.js'
import { isBookkeeping, isDoubtful, isForDevelopers } from '../../core/folders/private-files.js'
import { coveredBy, foldersOf, sourceFolderOf, type PublicList } from '../../core/folders/public-list.js'
import { addressesIn, pathsAt, type Use } from '../../core/linking/addresses-in.js'
import { PAGE, RIOT_FILE } from '../../core/packages/markers.js'
import { MEDIA } from '../../core/project/file-roles.js'
import { decode } from '../../core/project/text-form.js'
import { isScriptPath } from '../../core/syntax/parse.js'

/** A file of the folder whose address another one has. */
export interface Reference {
  file: string
  by: string
  use: Use
}

/** The files of a folder, and which of them refers to which. Each is parsed once, when it is first asked about. */
export class References {
  private readonly known = new Map<string, Reference[]>()
  private readonly folders: Set<string>

  constructor(
    readonly root: string,
    private readonly base: string,
    readonly present: Set<string>,
  ) {
    this.folders = new Set([...present].flatMap(foldersOf))
  }

  from(by: string): Reference[] {
    // A package's code names many files that are not the app's.
    if (by.startsWith('vendor/') && isScriptPath(by)) return []
    const read = (): string => decode(fs.readFileSync(path.join(this.root, by))).text
    if (!this.known.has(by)) this.known.set(by, this.inText(by, read))
    return this.known.get(by)!
  }

  inText(by: string, read: () => string): Reference[] {
    return addressesIn(by, read).flatMap(({ text, use }) =>
      pathsAt(text, by, this.base).flatMap((name): Reference[] => {
        if (!name.endsWith('/')) return this.present.has(name) ? [{ file: name, by, use }] : []
        return this.filesIn(name).map((file) => ({ file, by, use: use === 'loads' ? 'asks' : use }))
      }),
    )
  }

  /** An address that is put together as the app runs shows only its folder, and stands for the media in it. */
  private filesIn(folder: string): string[] {
    if (!this.folders.has(folder)) return []
    return [...this.present].filter((file) => file.startsWith(folder) && (MEDIA.test(file) || file === folder + PAGE))
  }
}

export class Published {
  /** The page, what it loads, and what the list names. */
  private readonly certain: Set<string>
  private whole?: Set<string>

  constructor(
    private readonly references: References,
    private readonly list: PublicList,
  ) {
    const named = new Set([PAGE, RIOT_FILE, ...list.public])
    const isListed = coveredBy(list.public)
    const listed = [...references.present].filter((file) => named.has(file) || (isListed(file) && !isBookkeeping(file)))
    const loaded = references.from(PAGE).filter(({ use, file }) => use === 'loads' && !isBookkeeping(file))
    this.certain = new Set([...listed, ...loaded.map(({ file }) => file)])
  }

  /** Most requests are answered without reading any script. */
  has(file: string): boolean {
    return this.certain.has(file) || (this.references.present.has(file) && this.all().has(file))
  }

  all(): Set<string> {
    this.whole ??= this.withAdditions()
    return this.whole
  }

  /** The files that the app seems to need, and that are not published. */
  missed(): Reference[] {
    const published = this.all()
    const wanted = [...published]
      .flatMap((file) => this.references.from(file))
      .filter(({ file, use }) => !published.has(file) && (use !== 'names' || MEDIA.test(file)))
    return [...new Map(wanted.map((reference) => [reference.file, reference])).values()]
  }

  /** Adds what has been put among the app's files since the migration, and what the app has come to ask for. */
  private withAdditions(): Set<string> {
    const open = this.undecided()
    const isAmongSources = coveredBy(this.sourceFolders())
    const isAmongPublic = coveredBy(this.publicFolders())
    const published = new Set(this.certain)
    for (const file of open) if (isAmongPublic(file) || (isAmongSources(file) && MEDIA.test(file))) published.add(file)
    for (const by of open.size ? published : [])
      for (const { file, use } of this.references.from(by))
        if (open.has(file) && (use !== 'names' || isAmongSources(file))) published.add(file)
    return published
  }

  /** The files that nothing shows to be private. */
  private undecided(): Set<string> {
    const { root, present } = this.references
    const isLeftOut = coveredBy(this.list.leftOut)
    const files = [...present].filter(
      (file) => !this.certain.has(file) && !isLeftOut(file) && !isForDevelopers(file) && !isDoubtful(file),
    )
    const ignored = ignoredAmong(root, files)
    return new Set(files.filter((file) => !ignored.has(file)))
  }

  /** Without `sources`, the folders of all that the page loads. The top folder holds much that is not the app's. */
  private sourceFolders(): string[] {
    const scripts = this.references.from(PAGE).filter(({ use }) => use === 'loads')
    const folders = this.list.sources ?? scripts.map(({ file }) => sourceFolderOf(file))
    return folders.filter((folder) => folder !== './')
  }

  /** The top folders that held nothing but public files. Only a list with `sources` records all that was left out. */
  private publicFolders(): string[] {
    const { sources, leftOut = [] } = this.list
    if (!sources) return []
    const others = new Set(['./', 'vendor/', 'runtime/', ...[...sources, ...leftOut].map(sourceFolderOf)])
    return this.list.public.map(sourceFolderOf).filter((folder) => !others.has(folder))
  }
}
