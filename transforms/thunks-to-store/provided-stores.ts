// For an app that makes its store in a function: a connected component finds it from the `dispatch` that it was given.
import type { NodePath } from '@babel/traverse'
import { specifierFor } from '../../core/analysis/store/module-links.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import { codeStyleOf } from '../../core/syntax/code-style.js'
import { unusedName } from '../../core/syntax/import-edits.js'
import { wrap } from '../../core/syntax/text-cuts.js'
import { newFileBeside } from './app-store.js'
import type { Use } from './model.js'

export class ProvidedStores {
  private file?: string

  constructor(
    private readonly survey: Survey,
    private readonly values: NodePath[],
  ) {}

  /** The code that gives the store at a use. */
  at(use: Exclude<Use, { kind: 'returned' }>): string {
    const given = use.kind === 'dispatched' ? use.dispatch : use.path.key === 0 && use.call.get('arguments')[1]
    // What `connect` binds becomes a function, with a parameter of this name.
    const dispatch = given
      ? this.survey.textOf(given)
      : unusedName((('literal' in use && use.literal) || use.path).node, 'dispatch')
    return `${this.import(use.path, 'storeOf')}(${dispatch})`
  }

  private import(at: NodePath, name: string): string {
    const { survey } = this
    if (!this.file) this.write()
    return survey.importAt(at, specifierFor(survey.project, survey.scriptOf(at), this.file!), name)
  }

  private write(): void {
    const { survey, values } = this
    const home = survey.scriptOf(values[0]!)
    const { end, step } = codeStyleOf(home)
    this.file = newFileBeside(survey.project, home, ['provided-stores'])
    const lines = [
      '// Finds a store from its dispatch, which is all that a connected component is given of it.',
      `const stores = new WeakMap()${end}\n`,
      `export function provided(store) {\n${step}stores.set(store.dispatch, store)${end}\n${step}return store${end}\n}\n`,
      `export const storeOf = (dispatch) => stores.get(dispatch)${end}\n`,
    ]
    survey.project.write(this.file, lines.join('\n'), home.path)
    for (const value of values) wrap(survey.editsAt(value), value.node, `${this.import(value, 'provided')}(`, ')')
  }
}
