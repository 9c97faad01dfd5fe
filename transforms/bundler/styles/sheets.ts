import type { AtRule } from 'postcss'
import { freePath, homeOf, publish } from '../../../core/linking/asset-addresses.js'
import { depthFirst } from '../../../core/project/depth-first.js'
import { isCssModule } from '../../../core/project/css-modules.js'
import { withExtension } from '../../../core/project/file-roles.js'
import { isInPackage } from '../../../core/project/package-files.js'
import type { Project } from '../../../core/project/project.js'
import { findSheet, StyleError } from './find.js'
import type { Pipeline } from './pipeline.js'
import type { ClassNames, Scoping } from './scoping.js'

export interface Sheet {
  /** The plain CSS file. */
  path: string
  /** What a CSS module exports. */
  classNames?: ClassNames
  /** The sheets that it composes from, which have to be linked before it. */
  needs: string[]
  /** Its `@import` rules that the bundler followed only the first time. */
  imports: { path: string; rule: AtRule }[]
}

/** Compiles each sheet once, to plain CSS beside its source. */
export class Sheets {
  /** By the path of the source, and by that of the result. */
  private readonly sheets = new Map<string, Sheet | undefined>()
  /** The Sass and Less files that have been compiled, with the sheet that each went into. */
  private readonly parts = new Map<string, string>()
  private scoping?: Scoping
  private pipeline?: Pipeline

  constructor(private readonly project: Project) {}

  /** Nothing if the sheet does not compile, which is reported. */
  async compile(file: string, isModule = isCssModule(this.project, file)): Promise<Sheet | undefined> {
    if (this.sheets.has(file)) return this.sheets.get(file)
    const { project } = this
    const isPlain = /\.css$/i.test(file)
    const source = isPlain ? publish(project, file) : file
    const sheet: Sheet = {
      path: isPlain ? source : freePath(project, withExtension(homeOf(file), ''), '.css'),
      needs: [],
      imports: [],
    }
    if (!isPlain) project.write(sheet.path, '', file)
    // Known from now on, so that a cycle of imports ends.
    this.sheets.set(file, sheet).set(sheet.path, sheet)
    try {
      project.write(sheet.path, await this.convert(source, sheet, isModule))
      return sheet
    } catch (error) {
      const { reportStyleError } = await import('./parse.js')
      reportStyleError(project, source, error)
      this.sheets.set(file, undefined)
      return undefined
    }
  }

  /** A browser applies a sheet again at each `@import`. So one that `paths` reach twice gets a link instead. */
  linkRepeated(paths: string[]): void {
    const importsOf = (path: string): string[] => this.sheets.get(path)?.imports.map((item) => item.path) ?? []
    const reached = [...depthFirst([...new Set(paths)], { next: importsOf })]
    const all = [...new Set(paths), ...reached.flatMap(importsOf)]
    const repeated = all.filter((path, at) => all.indexOf(path) !== at)
    const moving = reached.filter((path) =>
      [...depthFirst(importsOf(path), { next: importsOf })].some((other) => repeated.includes(other)),
    )
    for (const sheet of moving.map((path) => this.sheets.get(path)!)) {
      const root = sheet.imports[0]!.rule.root()
      sheet.needs.unshift(...importsOf(sheet.path))
      for (const { rule } of sheet.imports) rule.remove()
      this.project.write(sheet.path, root.toString())
    }
  }

  /** The sheets to link for `paths`, in order, each once. */
  inOrder(paths: string[], linked = new Set<string>(), within: string[] = []): Set<string> {
    for (const path of paths.filter((other) => !within.includes(other))) {
      this.inOrder(this.sheets.get(path)?.needs ?? [], linked, [...within, path])
      linked.add(path)
    }
    return linked
  }

  /** Leaves Sass and Less files out of the result, where their CSS now stands. */
  skipSources(): void {
    for (const [part, sheet] of this.parts)
      if (this.project.has(part) && !/\.css$/i.test(part)) this.project.skip(part, `compiled into ${sheet}`)
  }

  close(): void {
    this.pipeline?.close()
  }

  private async convert(source: string, sheet: Sheet, isModule: boolean): Promise<string> {
    const { project } = this
    const [{ parseSheet, takeExports }, { followImports, followUrls }] = await Promise.all([
      import('./parse.js'),
      import('./references.js'),
    ])
    this.pipeline ??= new (await import('./pipeline.js')).Pipeline(project)
    const passage = { ...(await this.pipeline.toCss(source)), project, source, target: sheet.path }
    for (const part of passage.parts) if (!this.parts.has(part)) this.parts.set(part, sheet.path)
    const root = parseSheet(passage)
    if (passage.tailwindInput !== undefined && !isModule) (await import('./tailwind-input.js')).keepInput(passage)
    if (isModule) {
      this.scoping ??= new (await import('./scoping.js')).Scoping(project.layout.styles.classNames)
      sheet.classNames = await this.scoping.scope(root, sheet.path, async (name) => {
        const file = findSheet(project, source, [name])
        if (!file) throw new StyleError({ file: source }, `'${name}' cannot be found.`)
        const other = await this.compile(file, true)
        if (other) sheet.needs.push(other.path)
        return other?.classNames ?? {}
      })
    } else sheet.classNames = takeExports(root)
    followUrls(passage, root)
    // Vite copies a sheet in at each @import, and so makes it a part of a CSS module. webpack takes it once.
    const isVite = project.layout.kind === 'vite'
    await followImports(passage, root, async (file, plainRule) => {
      const other = await this.compile(file, (isVite && isModule && !isInPackage(file)) || undefined)
      if (other && isVite && isModule) sheet.classNames = { ...other.classNames, ...sheet.classNames }
      if (other && plainRule && !isVite) sheet.imports.push({ path: other.path, rule: plainRule })
      return other?.path
    })
    return root.toString()
  }
}
