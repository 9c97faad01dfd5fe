// React and react-dom as runtime/islands/ uses them. An app may have any version from 15 on, so what one of those lacks
// is optional here. The types that React publishes describe one version only.

declare module 'react' {
  type Props = Record<string, unknown>

  export interface ReactElement {
    $$typeof: symbol
    type: unknown
    props: Props
    key: string | null
    /** Up to React 18. From 19 on it is among the props. */
    ref?: unknown
  }

  export interface ReactContext<T> {
    $$typeof: symbol
    Provider: unknown
    /** Never there at run time: it only carries the type of the value. */
    value?: T
  }

  export class Component<P = Props, S = Props> {
    constructor(props: P, context?: unknown)
    static contextType?: unknown
    static contextTypes?: object
    static childContextTypes?: object
    props: P
    state: S
    context: unknown
    setState(change: () => S): void
    forceUpdate(): void
  }

  const React: {
    Component: typeof Component
    createElement(type: unknown, props?: object | null, ...children: unknown[]): ReactElement
    isValidElement(value: unknown): value is ReactElement
    /** From 16.2 on. */
    Fragment?: symbol
    /** From 16.3 on. */
    forwardRef?(render: (props: Props, ref: unknown) => unknown): object
    /** From 16.6 on. */
    memo?: unknown
    Suspense?: symbol
    /** From 19 on. */
    use?(source: object): unknown

    // The rest is used only after a test for a version that has it.
    createContext<T>(): ReactContext<T>
    useContext<T>(context: ReactContext<T>): T
    useState<T>(create: () => T): [T, unknown]
    useReducer<T>(reducer: (state: T) => T, initial: T): [T, () => void]
    useEffect(body: () => unknown, deps?: unknown[]): void
    useLayoutEffect(body: () => unknown, deps?: unknown[]): void
  }
  export default React
}

declare module 'react-dom' {
  const ReactDOM: {
    /** From 16 on. */
    createPortal?(children: unknown, container: Element, key?: unknown): unknown
    /** Up to 18. */
    findDOMNode?(component: unknown): Node | null

    // The rest is used only after a test for a version that has it.
    flushSync(work: () => void): void
    unstable_batchedUpdates<T>(work: () => T): T
    render(element: unknown, container: Element): unknown
    unmountComponentAtNode(container: Element): boolean
    unstable_renderSubtreeIntoContainer(parent: object, element: unknown, container: Element): unknown
  }
  export default ReactDOM
}
