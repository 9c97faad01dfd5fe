import fs from 'node:fs'
import { InputError } from '../../core/diagnostics/input-error.js'
import { decode } from '../../core/project/text-form.js'

export type Step =
  | { click: string }
  | { dblclick: string }
  | { rightclick: string }
  | { hover: string }
  | { scroll: string }
  | { drag: string; to: string }
  | { type: string; text: string }
  | { fill: string; text: string }
  | { select: string; value: string | string[] }
  | { press: string }
  | { wait: number }
  | { back: true }
  | { goto: string }

export interface Reply {
  status?: number
  json?: unknown
  text?: string
  headers?: Record<string, string>
}

/** What a steps file holds. */
export interface Scenario {
  /** The first address. */
  start?: string
  steps?: Step[]
  /** How many more steps to pick, after the given ones. */
  explore?: number
  seed?: number
  /** Canned replies, by `METHOD address`. */
  api?: Record<string, Reply>
  /** Attributes to leave out. */
  ignore?: string[]
}

export const SCENARIO_VERSION = 1

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
const isText = (value: unknown): value is string => typeof value === 'string'
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText)
const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0
const isAddress = (value: unknown): boolean => isText(value) && /^\/(?![/\\])/.test(value)

type Checks = Record<string, (value: unknown) => boolean>

const STEP_FORMS: Checks[] = [
  { click: isText },
  { dblclick: isText },
  { rightclick: isText },
  { hover: isText },
  { scroll: isText },
  { drag: isText, to: isText },
  { type: isText, text: isText },
  { fill: isText, text: isText },
  { select: isText, value: (value) => isText(value) || isTexts(value) },
  { press: isText },
  { wait: isCount },
  { back: (value) => value === true },
  { goto: isAddress },
]

const isStep = (step: unknown): boolean =>
  isObject(step) &&
  STEP_FORMS.some(
    (form) =>
      Object.keys(form).length === Object.keys(step).length &&
      Object.entries(form).every(([key, check]) => check(step[key])),
  )

const isReply = ([request, reply]: [string, unknown]): boolean =>
  /^[A-Z]+ \S+$/.test(request) && isObject(reply) && (reply.status === undefined || isCount(reply.status))

const KEYS: Record<string, [check: (value: unknown) => boolean, expected: string]> = {
  start: [isAddress, 'an address that starts with /'],
  steps: [Array.isArray, 'a list'],
  explore: [isCount, 'a whole number'],
  seed: [isCount, 'a whole number'],
  api: [(api) => isObject(api) && Object.entries(api).every(isReply), 'like { "GET /items": { "json": [] } }'],
  ignore: [isTexts, 'a list of attribute names'],
}

/** Checks data from a file or a caller. Other keys are passed over, so a file may hold notes. */
export function checkScenario(data: unknown, source: string): Scenario {
  const refuse = (problem: string): never => {
    throw new InputError(`${source}: ${problem}`)
  }
  if (!isObject(data)) return refuse('expected an object, such as { "version": 1, "steps": [] }.')
  if (data.version !== undefined && data.version !== SCENARIO_VERSION)
    refuse(`this riot-migrate reads version ${SCENARIO_VERSION} of the format, not ${JSON.stringify(data.version)}.`)
  for (const [key, [check, expected]] of Object.entries(KEYS))
    if (data[key] !== undefined && !check(data[key])) refuse(`"${key}" must be ${expected}.`)
  for (const [index, step] of ((data.steps ?? []) as unknown[]).entries())
    if (!isStep(step)) {
      const forms = STEP_FORMS.map((form) => Object.keys(form).join(' with ')).join(', ')
      refuse(`step ${index + 1}, ${JSON.stringify(step)}, is none of: ${forms}.`)
    }
  return Object.fromEntries(Object.entries(data).filter(([key]) => Object.hasOwn(KEYS, key)))
}

export function readJson(file: string, what: string): unknown {
  try {
    return JSON.parse(decode(fs.readFileSync(file)).text)
  } catch (error) {
    throw new InputError(`Cannot read ${what} in ${file}: ${(error as Error).message}`)
  }
}

export function readScenario(file: string): Scenario {
  const data = readJson(file, 'the steps')
  return checkScenario(Array.isArray(data) ? { steps: data } : data, file)
}

const SELECTORS = ['click', 'dblclick', 'rightclick', 'hover', 'scroll', 'type', 'fill', 'select', 'drag', 'to']

/** The selectors of the elements that a step acts on. */
export const selectorsOf = (step: Step): string[] =>
  SELECTORS.flatMap((key) => (step as Record<string, string>)[key] ?? [])
