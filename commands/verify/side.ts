import { build } from 'esbuild'
import { createHash } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import type { Browser, CDPSession, Page } from 'playwright-core'
import { isOwnFault } from '../../core/project/own-faults.js'
import type { Site } from '../site/folder.js'
import { actOn } from './actions.js'
import { ORIGIN, shorten, type Network, type Role } from './network.js'
import type { Step } from './scenario.js'
import { NOTICE_MARK, type Notice, type ProbeSettings, type Screen, type Snapshot } from './snapshot.js'

/** What an app did since the last step, besides changing the page. The errors that it has `caught` are not compared. */
export type Effects = Record<'requests' | 'errors' | 'dialogs' | 'logs' | 'caught', string[]>

export interface Observation {
  snapshot: Snapshot
  effects: Effects
  /** Files that the page asked for and did not get, since it was opened. */
  missing: Set<string>
  /** Names a file by its content, since the two apps keep it at different addresses. */
  identify(url: string): string
}

export const VIEWPORT = { width: 1200, height: 800 }

const noEffects = (): Effects => ({ requests: [], errors: [], dialogs: [], logs: [], caught: [] })

let probeScript: Promise<string> | undefined
async function bundleProbe(): Promise<string> {
  const entryPoints = [fileURLToPath(new URL('./probe/index', import.meta.url))]
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false, globalName: 'probe' })
  return outputFiles[0]!.text
}

/** One of the two apps, in a browser context of its own. */
export class Side {
  /** React's handlers that have run. */
  readonly handlersRun = new Set<string>()
  private effects = noEffects()
  private readonly missing = new Set<string>()
  private readonly identities = new Map<string, string>()
  private devTools?: CDPSession
  private seen: { json?: string; picture?: Buffer } = {}
  /** A fault of ours in answering a request, where no caller could hear of it. */
  private fault?: unknown
  private navigation?: Promise<unknown>

  private constructor(
    readonly page: Page,
    private readonly site: Site,
  ) {}

  static async open(
    browser: Browser,
    role: Role,
    site: Site,
    network: Network,
    settings: ProbeSettings,
  ): Promise<Side> {
    const context = await browser.newContext({
      viewport: VIEWPORT,
      locale: 'en-US',
      timezoneId: 'UTC',
      acceptDownloads: false,
    })
    context.setDefaultTimeout(60_000)
    const side = new Side(await context.newPage(), site)
    probeScript ??= bundleProbe()
    await side.page.addInitScript(
      `if (window === top) (() => {${await probeScript}\nprobe.install(${JSON.stringify(settings)})})()`,
    )
    const handle = network.handlerFor(role, site, (address) => side.missing.add(address))
    await context.route(/./, (route) =>
      handle(route).catch((error: unknown) => {
        // Otherwise the page has cancelled the request while it was being answered.
        if (isOwnFault(error)) side.fault ??= error
      }),
    )
    await context.routeWebSocket(/./, (socket) => {
      side.effects.requests.push(`WebSocket ${socket.url()}`)
      network.unanswered.add(`WebSocket ${socket.url()}`)
    })
    side.listen()
    return side
  }

  private listen(): void {
    const { page } = this
    page.on('dialog', (dialog) => {
      this.effects.dialogs.push(`${dialog.type()} ${dialog.message()}`)
      dialog.accept(dialog.type() === 'prompt' ? 'answer' : undefined).catch(() => {})
    })
    page.on('console', (message) => {
      const text = message.text()
      if (text.startsWith('log:')) this.effects.logs.push(text)
      if (text.startsWith(NOTICE_MARK)) this.take(JSON.parse(text.slice(NOTICE_MARK.length)))
    })
    page.on('request', (request) => {
      if (!request.isNavigationRequest() || request.frame() !== page.mainFrame()) return
      this.effects.requests.push(
        `open ${request.method()} ${shorten(request.url())} ${request.postData() ?? ''}`.trim(),
      )
      if (request.url().startsWith(`${ORIGIN}/`)) this.navigation = page.waitForEvent('load').catch(() => {})
    })
  }

  private take(notice: Notice): void {
    if (notice.kind === 'error') this.effects.errors.push(notice.text)
    else if (notice.kind === 'caught') this.effects.caught.push(notice.text)
    else if (notice.kind === 'handlers') for (const id of notice.ids) this.handlersRun.add(id)
    else {
      const { method, url, body } = notice
      const identity = method === 'GET' ? this.identify(url) : shorten(url)
      const isTag = identity !== shorten(url) && new URL(url).pathname.endsWith('.riot')
      const isCompiler = /\/riot(\+|%2B)compiler\.min\.js$/.test(url)
      if (!isTag && !isCompiler) this.effects.requests.push(`${method} ${identity} ${body}`.trim())
    }
  }

  private identify(url: string): string {
    const address = URL.parse(url, this.page.url())
    if (address?.protocol === 'blob:') return 'blob:'
    if (!address || (address.origin !== ORIGIN && address.protocol !== 'data:') || url.startsWith('#')) return url
    if (!this.identities.has(address.href)) {
      const file = address.protocol === 'data:' ? undefined : this.site.fileAt(address.pathname)
      const body = file && !file.type.startsWith('text/html') ? file.body : base64In(url)
      const digest = body && createHash('sha256').update(body).digest('hex').slice(0, 8)
      this.identities.set(address.href, digest ? `(file ${digest})${address.hash}` : '')
    }
    return this.identities.get(address.href) || shorten(url)
  }

  /** Runs `work` again if a page load cut it short. */
  private async acrossLoads<T>(work: () => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      if (this.fault) throw this.fault
      const { navigation } = this
      await navigation
      try {
        const result = await work()
        if (navigation === this.navigation || attempt === 5) return result
      } catch (error) {
        if (attempt === 5 || (navigation === this.navigation && !/navigat/.test(String(error)))) throw error
      }
    }
  }

  reseed(seed: number): Promise<number> {
    return this.acrossLoads(() => this.page.evaluate((value) => window.riotMigrateProbe.reseed(value), seed))
  }

  advance(milliseconds: number): Promise<void> {
    return this.acrossLoads(() => this.page.evaluate((time) => window.riotMigrateProbe.advance(time), milliseconds))
  }

  /** Acts as a user would. `paths` lead to the step's elements. */
  async perform(step: Step, paths: number[][] = []): Promise<void> {
    const { page } = this
    if ('goto' in step) await page.goto(ORIGIN + step.goto)
    else if ('back' in step) {
      if (await page.evaluate(() => window.riotMigrateProbe.canGoBack())) await page.goBack()
    } else if ('press' in step) await page.keyboard.press(step.press)
    else if ('wait' in step) await this.advance(step.wait)
    else {
      const elements = paths.map((path) => page.evaluateHandle((way) => window.riotMigrateProbe.elementAt(way), path))
      await actOn(page, await Promise.all(elements), step)
    }
  }

  screen(): Promise<Screen> {
    return this.acrossLoads(() => this.page.evaluate(() => window.riotMigrateProbe.screen()))
  }

  async observe(): Promise<Observation> {
    const json = await this.acrossLoads(() => this.page.evaluate(() => window.riotMigrateProbe.snapshot()))
    if (json !== this.seen.json) this.seen = { json }
    return {
      snapshot: JSON.parse(json),
      effects: this.effects,
      missing: this.missing,
      identify: (url) => this.identify(url),
    }
  }

  /** Playwright's own screenshot changes the page to hide the caret, and takes twice as long. */
  async screenshot(format: 'png' | 'jpeg'): Promise<Buffer> {
    this.devTools ??= await this.page.context().newCDPSession(this.page)
    const take = (): Promise<{ data: string }> =>
      this.devTools!.send('Page.captureScreenshot', { format, quality: 50, optimizeForSpeed: true })
    return Buffer.from((await this.acrossLoads(take)).data, 'base64')
  }

  /** A small picture of the page. It is taken anew only if the last observation showed a change. */
  async picture(): Promise<Buffer> {
    return (this.seen.picture ??= await this.screenshot('jpeg'))
  }

  forgetEffects(): void {
    this.effects = noEffects()
  }

  close(): Promise<void> {
    return this.page.context().close()
  }
}

function base64In(url: string): Buffer | undefined {
  const start = /^data:[^,]*;base64,/.exec(url)?.[0].length
  return start ? Buffer.from(url.slice(start), 'base64') : undefined
}
