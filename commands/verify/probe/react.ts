// Reads what React keeps on the elements that it made.

export type Props = Record<string, unknown>

export interface Fiber {
  return?: Fiber
  child?: Fiber
  sibling?: Fiber
  stateNode?: { current?: Fiber }
  memoizedProps?: Props
  type?: { name?: string; render?: { name?: string } } | null
  /** React 15 has instances in place of fibers. */
  _currentElement?: { props?: Props }
}

function under<T>(element: Element, pattern: RegExp): T | undefined {
  const key = Object.keys(element).find((name) => pattern.test(name))
  return key === undefined ? undefined : (Reflect.get(element, key) as T)
}

export const fiberOf = (element: Element): Fiber | undefined => under(element, /^__react(Fiber|InternalInstance)\$/)

export const propsOf = (element: Element): Props | undefined =>
  under<Props>(element, /^__react(Props|EventHandlers)\$/) ?? fiberOf(element)?._currentElement?.props

export function componentNames(): string[] {
  const fibers = new Set<Fiber>()
  for (const element of document.querySelectorAll('*'))
    for (let fiber = fiberOf(element); fiber && !fibers.has(fiber); fiber = fiber.return) fibers.add(fiber)
  return [...new Set([...fibers].flatMap(({ type }) => type?.name || type?.render?.name || []))]
}
