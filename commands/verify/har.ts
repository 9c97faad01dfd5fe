// Replies from an HTTP archive, as the developer tools of browsers save it.
import { InputError } from '../../core/diagnostics/input-error.js'
import { readJson } from './scenario.js'

export interface Answer {
  status: number
  headers: Record<string, string>
  body: Buffer | string
}

interface Entry {
  startedDateTime?: string
  request: { method: string; url: string; postData?: { text?: string; params?: { name: string; value?: string }[] } }
  response: {
    status: number
    headers?: { name: string; value: string }[]
    content?: { text?: string; encoding?: string; mimeType?: string; size?: number }
  }
}

/** These describe how the reply travelled, and would be untrue of the decoded copy. */
const TRANSPORT =
  /^(:|content-(encoding|length)$|transfer-encoding$|connection$|keep-alive$|access-control-allow-(origin|credentials)$)/

const isEntry = (entry: Partial<Entry> | null): entry is Entry =>
  typeof entry?.request?.method === 'string' &&
  URL.canParse(entry.request.url) &&
  typeof entry.response?.status === 'number'

/** A request that failed has no reply, and one that was saved without its content has none to give. */
const hasReply = ({ response: { status, content } }: Entry): boolean =>
  status >= 200 && (content?.text !== undefined || (status !== 304 && !(content?.size && status < 300)))

function answerOf({ response: { status, headers = [], content = {} } }: Entry): Answer {
  const kept: Record<string, string> = {}
  for (const { name: written, value } of headers) {
    const name = written.toLowerCase()
    // The browser takes cookies on lines of their own.
    if (!TRANSPORT.test(name))
      kept[name] = name in kept ? [kept[name], value].join(name === 'set-cookie' ? '\n' : ', ') : value
  }
  return {
    // The content of a 304 is what the browser had in its cache.
    status: status === 304 ? 200 : status,
    headers: { ...(content.mimeType && { 'content-type': content.mimeType }), ...kept },
    body: Buffer.from(content.text ?? '', content.encoding === 'base64' ? 'base64' : 'utf8'),
  }
}

const bodyOf = ({ request: { postData } }: Entry): string =>
  postData?.text ?? new URLSearchParams(postData?.params?.map(({ name, value = '' }) => [name, value])).toString()

const startOf = ({ startedDateTime = '' }: Entry): number => Date.parse(startedDateTime) || 0

export class Archive {
  private readonly entries: (Entry & { url: URL })[]

  constructor(file: string) {
    const entries = (readJson(file, 'the replies') as { log?: { entries?: unknown } } | null)?.log?.entries
    if (!Array.isArray(entries)) throw new InputError(`${file} is not a HAR file: it has no log.entries.`)
    const broken = entries.findIndex((entry) => !isEntry(entry))
    if (broken >= 0) throw new InputError(`${file}: entry ${broken + 1} lacks a method, an address or a status.`)
    const replies = (entries as Entry[]).filter(hasReply).sort((first, second) => startOf(first) - startOf(second))
    this.entries = replies.map((entry) => ({ ...entry, url: new URL(entry.request.url) }))
    if (!this.entries.length)
      throw new InputError(`${file} holds no replies. Save it from the browser's network panel with their content.`)
  }

  /**
   * The closest entry wins: by its query, and then by its body. Equal ones are given in their order, which `given`
   * remembers, and the last repeats. The app was recorded at another origin, so `anyOrigin` is for its own requests.
   */
  answer(method: string, url: URL, body: string | null, anyOrigin: boolean, given: Set<object>): Answer | undefined {
    let found = this.entries.filter(
      (entry) =>
        entry.request.method === method &&
        entry.url.pathname === url.pathname &&
        (anyOrigin || entry.url.origin === url.origin),
    )
    const shared = (other: URL): number =>
      [...url.searchParams].filter(([name, value]) => other.searchParams.has(name, value)).length
    const scores: ((entry: (typeof found)[number]) => number)[] = [
      (entry) => Number(entry.url.search === url.search),
      (entry) => shared(entry.url),
      (entry) => Number(bodyOf(entry) === (body ?? '')),
    ]
    for (const score of scores) {
      const best = Math.max(...found.map(score))
      found = found.filter((entry) => score(entry) === best)
    }
    const entry = found.find((other) => !given.has(other)) ?? found.at(-1)
    if (entry) given.add(entry)
    return entry && answerOf(entry)
  }
}
