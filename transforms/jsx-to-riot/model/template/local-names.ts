// The names under which a template shows a component that is a value.
import type { NodePath } from '@babel/traverse'
import { wordsOf } from '../../../../core/analysis/names.js'
import { child } from '../../../../core/analysis/shapes.js'
import { bindingAt, type Source } from '../../../../core/analysis/source.js'
import { keyOf } from '../../../../core/project/origins.js'
import { packageNameOf } from '../../../../core/project/resolver.js'

/** `mui` for `@mui/material`, `radix` for `@radix-ui/react-dialog`, and `bootstrap` for `react-bootstrap`. */
const shortNameOf = (specifier: string): string | undefined =>
  wordsOf(packageNameOf(specifier)).find((word) => word !== 'react')

/** That of a package's component starts with the package's, unless it has that already: `mui Button`, but `DatePicker`. */
export function localNameOf(source: Source, type: NodePath): string {
  const name = source.textOf(type.node)
  const origin = source.originOf(type)
  const prefix = origin?.kind === 'package' && source.packages.needsEngine && shortNameOf(origin.specifier)
  if (!prefix) return name
  const words = wordsOf(name)
  if (!words.join('').includes(prefix)) return `${prefix} ${name}`
  return words.length > 1 ? name : `react ${name}`
}

/**
 * `Tabs.Root` in JSX, after `import * as Tabs` from a package. The script picks that out for the template, since all of
 * the package would have to be vendored if the template were handed `Tabs`.
 */
export function kitExportAt(source: Source, path: NodePath): { key: string; name: string } | undefined {
  const isOfNamespace =
    path.isJSXMemberExpression() && bindingAt(child(path, 'object'))?.path.isImportNamespaceSpecifier()
  const key = isOfNamespace ? source.apiOf(path) : undefined
  return key === undefined ? undefined : { key, name: keyOf(path.node)! }
}
