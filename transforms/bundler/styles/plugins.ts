// Finds out which of the project's PostCSS plugins can run, and runs them.
import { fork, type ChildProcess } from 'node:child_process'
import { join } from 'node:path'
import type { StylePlugin } from '../../../core/project/layout/layout.js'
import { isKnown } from '../../../core/project/layout/values.js'
import type { Project } from '../../../core/project/project.js'
import { StyleError } from './find.js'
import { installedFile } from './installed.js'
import type { Reply, Request, Source } from './postcss-process.js'
import { isTailwindPlugin } from './tailwind-config.js'

/** The plugins on either side of Tailwind. A configuration that is run has its own Tailwind among the first. */
export type Stages = Record<'first' | 'last', Source[]>

export const isInliner = ({ name }: StylePlugin): boolean => name === 'postcss-import'

export class Plugins {
  private child?: ChildProcess
  private found?: Promise<Stages>
  /** The process takes one request at a time. */
  private previous: Promise<unknown> = Promise.resolve()

  constructor(private readonly project: Project) {}

  stages(): Promise<Stages> {
    return (this.found ??= this.find())
  }

  /** Throws a `StyleError` if a plugin refuses the sheet. */
  async run(sources: Source[], sheet: string, css: string): Promise<string> {
    if (!sources.length) return css
    const from = join(this.project.root, this.project.locate({ file: sheet }).file)
    const reply = await this.ask({ sources, css, from })
    if ('css' in reply) return reply.css
    const position = css === this.project.read(sheet) ? { line: reply.line, column: reply.column } : {}
    throw new StyleError({ file: sheet, ...position }, `${reply.reason}.`)
  }

  close(): void {
    this.child?.kill()
  }

  private async find(): Promise<Stages> {
    const { project } = this
    const { postcssConfig: file, plugins } = project.layout.styles
    if (file && project.options.runConfig) {
      const fault = await this.faultOf('configuration')
      if (!fault) return { first: ['configuration'], last: [] }
      project.report('build-setting', { file }, `This configuration cannot be run: ${fault}`)
    }
    const tailwindAt = plugins.findIndex(isTailwindPlugin)
    const stages: Stages = { first: [], last: [] }
    for (const [index, plugin] of plugins.entries()) {
      const source = index === tailwindAt || isInliner(plugin) ? undefined : await this.sourceOf(plugin)
      if (source) stages[index < tailwindAt ? 'first' : 'last'].push(source)
    }
    return stages
  }

  /** Nothing for a plugin that cannot run, which is reported. */
  private async sourceOf({ name, options, file }: StylePlugin): Promise<Source | undefined> {
    const { project } = this
    const isPackage = /^[@\w]/.test(name)
    const installed = isPackage && isKnown(options) && installedFile(project, name)
    const source = installed ? { file: installed, options } : undefined
    const needsFlag = file === project.layout.styles.postcssConfig && !project.options.runConfig
    const isCode = `it takes running this file${needsFlag ? '. Add --run-config to allow that' : ''}`
    const fault = source ? await this.faultOf(source) : isPackage && isKnown(options) ? 'it is not installed' : isCode
    if (!fault) return source
    const subject = isPackage ? `The PostCSS plugin ${name}` : 'A PostCSS plugin'
    project.report('build-setting', { file }, `${subject} is not run: ${fault}.`)
    return undefined
  }

  private async faultOf(source: Source): Promise<string | undefined> {
    const reply = await this.ask({ sources: [source], css: '', from: '' })
    return 'reason' in reply ? reply.reason : undefined
  }

  private ask(request: Request): Promise<Reply> {
    const reply = this.previous.then(() => this.send(request))
    this.previous = reply
    return reply
  }

  private send(request: Request): Promise<Reply> {
    const { root, layout } = this.project
    const child = (this.child ??= fork(new URL('./postcss-process.js', import.meta.url), {
      cwd: root,
      env: { ...process.env, ...Object.fromEntries(layout.script.variables), NODE_ENV: 'production' },
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    }))
    return new Promise((resolve) => {
      const ended = (): void => {
        this.child = undefined
        resolve({ reason: 'PostCSS ended before it had answered' })
      }
      child.once('exit', ended).once('message', (reply: Reply) => {
        child.off('exit', ended)
        resolve(reply)
      })
      child.send(request, (error) => error && ended())
    })
  }
}
