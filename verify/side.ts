import { build } from 'esbuild'
import { createHash } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import type { Browser, ElementHandle, Page } from 'playwright-core'
import type { Site } from '../site/folder.js'
import { ORIGIN, shorten, type Network, type Role } from './network.js'
import type { Step } from './scenario.js'
import { REQUEST_MARK, type ProbeSettings, type Snapshot } from './snapshot.js'

/** What an app did since the last step, besides changing the page. */
export type Effects = Record<'requests' | 'errors' | 'dialogs' | 'logs', string[]>

export interface Observation {
  snapshot: Snapshot
  effects: Effects
  /** Files that the page asked for and did not get, since it was opened. */
  missing: Set<string>
  /** Names a file by its content, since the two apps keep it at different addresses. */
  identify(url: string): string
}

const noEffects = (): Effects => ({ requests: [], errors: [], dialogs: [], logs: [] })

let probeScript: Promise<string> | undefined
async function bundleProbe(): Promise<string> {
  const entryPoints = [fileURLToPath(new URL('./probe/index', import.meta.url))]
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false, globalName: 'probe' })
  return outputFiles[0]!.text
}

/** One of the two apps, in a browser context of its own. */
export class Side {
  private effects = noEffects()
  private readonly missing = new Set<string>()
  private readonly identities = new Map<string, string>()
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
      viewport: { width: 1200, height: 800 },
      locale: 'en-US',
      timezoneId: 'UTC',
      serviceWorkers: 'block',
      acceptDownloads: false,
    })
    context.setDefaultTimeout(60_000)
    const side = new Side(await context.newPage(), site)
    probeScript ??= bundleProbe()
    await side.page.addInitScript(
      `if (window === top) (() => {${await probeScript}\nprobe.install(${JSON.stringify(settings)})})()`,
    )
    const handle = network.handlerFor(role, site, (address) => side.missing.add(address))
    // A request may be cancelled by the page while it is being answered.
    await context.route(/./, (route) => handle(route).catch(() => {}))
    await context.routeWebSocket(/./, (socket) => void side.effects.requests.push(`WebSocket ${socket.url()}`))
    side.listen()
    return side
  }

  private listen(): void {
    const { page } = this
    page.on('pageerror', ({ name, message }) => this.effects.errors.push(`${name || 'Error'}: ${message}`))
    page.on('dialog', (dialog) => {
      this.effects.dialogs.push(`${dialog.type()} ${dialog.message()}`)
      dialog.accept(dialog.type() === 'prompt' ? 'answer' : undefined).catch(() => {})
    })
    page.on('console', (message) => {
      const text = message.text()
      if (text.startsWith('log:')) this.effects.logs.push(text)
      if (!text.startsWith(REQUEST_MARK)) return
      const [method, url, body] = JSON.parse(text.slice(REQUEST_MARK.length)) as [string, string, string]
      const identity = method === 'GET' ? this.identify(url) : shorten(url)
      const isTag = identity !== shorten(url) && new URL(url).pathname.endsWith('.riot')
      if (!isTag) this.effects.requests.push(`${method} ${identity} ${body}`.trim())
    })
    page.on('request', (request) => {
      if (!request.isNavigationRequest() || request.frame() !== page.mainFrame()) return
      this.effects.requests.push(
        `open ${request.method()} ${shorten(request.url())} ${request.postData() ?? ''}`.trim(),
      )
      if (request.url().startsWith(`${ORIGIN}/`)) this.navigation = page.waitForEvent('load').catch(() => {})
    })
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

  /** Acts as a user would. `path` leads to the step's element. */
  async perform(step: Step, path: number[] = []): Promise<void> {
    const { page } = this
    if ('goto' in step) await page.goto(ORIGIN + step.goto)
    else if ('back' in step) {
      if (await page.evaluate(() => window.riotMigrateProbe.canGoBack())) await page.goBack()
    } else if ('press' in step) await page.keyboard.press(step.press)
    else if ('wait' in step) await this.advance(step.wait)
    else await actOn(await page.evaluateHandle((way) => window.riotMigrateProbe.elementAt(way), path), step)
  }

  async observe(): Promise<Observation> {
    const json = await this.acrossLoads(() => this.page.evaluate(() => window.riotMigrateProbe.snapshot()))
    return {
      snapshot: JSON.parse(json),
      effects: this.effects,
      missing: this.missing,
      identify: (url) => this.identify(url),
    }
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

async function actOn(element: ElementHandle, step: Step): Promise<void> {
  // Nothing moves while the clock stands still, so there is nothing to wait for.
  const options = { force: true }
  if ('click' in step) await element.click(options)
  else if ('dblclick' in step) await element.dblclick(options)
  else if ('hover' in step) await element.hover(options)
  else if ('type' in step) await element.type(step.text)
  else if ('fill' in step) await element.fill(step.text, options)
  else if ('select' in step) await element.selectOption(step.value, { ...options, timeout: 5000 })
}
