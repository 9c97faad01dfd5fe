// What packages get for `react` and its JSX runtime. They tell versions apart by what is there, so each has only its own.
import { Children, isValidElement } from '../hooks/child-lists.js'
import { useContext } from '../hooks/context.js'
import {
  startTransition,
  useCallback,
  useDebugValue,
  useDeferredValue,
  useEffect,
  useId,
  useImperativeHandle,
  useLayoutEffect,
  useMemo,
  useReducer,
  useRef,
  useState,
  useSyncExternalStore,
  useTransition,
  layoutEffect,
} from '../hooks/hooks.js'
import { currentInstance, nextCell } from '../hooks/instance.js'
import { lazy, use } from '../hooks/lazy.js'
import { createRef } from '../plugins/refs.js'
import { reactRelease, reactVersion } from '../settings.js'
import { cloneElement, createElement, jsx } from './elements.js'
import {
  Component,
  createContext,
  forwardRef,
  FRAGMENT,
  memo,
  PROFILER,
  PureComponent,
  STRICT_MODE,
  SUSPENSE,
} from './kinds.js'

/** @import { ElementType } from '../hooks/elements.js' */
/** @import { Body, Values } from '../plugins/watched-effect.js' */

/**
 * Styles have to be in the page before any layout effect runs, so this does not wait.
 * @param {Body} body
 * @param {Values} [deps]
 */
function useInsertionEffect(body, deps) {
  const effect = nextCell(layoutEffect)
  effect.watch(body, deps)
  currentInstance().runEffect(effect)
}

const SINCE_18 = {
  startTransition,
  useDeferredValue,
  useId,
  useInsertionEffect,
  useSyncExternalStore,
  useTransition,
}

const BEFORE_19 = {
  createFactory: (/** @type {ElementType} */ type) => Object.assign(createElement.bind(null, type), { type }),
  // Many packages have a copy of React's JSX runtime built in, and that reads this.
  __SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED: { ReactCurrentOwner: { current: null } },
}

export const React = {
  version: reactRelease,
  Children,
  Component,
  Fragment: FRAGMENT,
  Profiler: PROFILER,
  PureComponent,
  StrictMode: STRICT_MODE,
  Suspense: SUSPENSE,
  cloneElement,
  createContext,
  createElement,
  createRef,
  forwardRef,
  isValidElement,
  lazy,
  memo,
  useCallback,
  useContext,
  useDebugValue,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useMemo,
  useReducer,
  useRef,
  useState,
  ...(reactVersion >= 18 && SINCE_18),
  ...(reactVersion >= 19 ? { use } : BEFORE_19),
}

export const jsxRuntime = { Fragment: FRAGMENT, jsx, jsxs: jsx, jsxDEV: jsx }

/** What code from React Compiler finds in a place of its cache that it has not yet filled. */
const NOT_CACHED = Symbol.for('react.memo_cache_sentinel')

export const compilerRuntime = {
  c: (/** @type {number} */ size) => nextCell(() => Array(size).fill(NOT_CACHED)),
}
