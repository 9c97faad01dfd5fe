import type { Binding, NodePath } from '@babel/traverse'
import type { CallPath, FunctionPath } from '../../core/analysis/store/functions.js'

/** How code that has a `dispatch` can come by the store that it belongs to. */
export type Access =
  /** The store is at hand: `store.dispatch`. */
  | { kind: 'named'; store: NodePath }
  /** `dispatch` comes from `useDispatch()`, so the store can come from `useStore()`. */
  | { kind: 'hook'; dispatch: Binding }
  /** `dispatch` is a parameter of a thunk, which either gets the store itself or has `getState` to go with it. */
  | { kind: 'thunk'; thunk: FunctionPath }
  /** `dispatch` is destructured from what middleware or `createAsyncThunk` is given, beside `getState`. */
  | { kind: 'api'; pattern: NodePath; dispatch: string }
  /** `dispatch` is that of a store which a `Provider` gives. The app's one store will do, or the one that it is found to belong to. */
  | { kind: 'provided' }
  /** Only the app's one store will do. */
  | { kind: 'app' }

export type Use =
  /** `dispatch(load(3))`, `load(3)(dispatch)` or `yield put(load(3))`: `outer` is all that, and `path` is `load(3)`. */
  | {
      kind: 'dispatched'
      path: NodePath
      outer: NodePath
      operand: NodePath
      access: Access
      dispatch?: NodePath
      awaits?: boolean
    }
  /** `() => load(3)`: another creator hands the thunk on. */
  | { kind: 'returned'; path: CallPath; by: FunctionPath }
  /** `path` is what `connect` or `bindActionCreators` binds: the creator, or an object that has it under `key`. */
  | { kind: 'bound'; path: NodePath; call: CallPath; key?: string; access: Access; literal?: NodePath; text?: string }

export interface Creator {
  name: string
  fn: FunctionPath
  /** The thunks that it returns. A thunk that is dispatched as it stands is its own creator. */
  thunks: FunctionPath[]
  uses: Use[]
  /** Why it has to stay as it is. */
  obstacle?: { reason: string; at: NodePath }
}

export const isBare = ({ fn, thunks }: Creator): boolean => thunks[0] === fn

export const readsExtra = ({ thunks }: Creator): boolean => thunks.some(({ node }) => node.params.length > 2)
