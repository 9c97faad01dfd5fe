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

/**
 * The names that it may have, the best first. That of a package's component starts with the package's, unless it has
 * that already: `mui Button`, but `DatePicker`. A name of one word is told by its `owner`.
 */
export function localNamesOf(source: Source, type: NodePath, owner: string): string[] {
  const origin = source.originOf(type)
  const name = source.textOf(type.node)
  const prefix = origin?.kind === 'package' && source.packages.needsEngine && shortNameOf(origin.specifier)
  // After `import * as Parts from '@radix-ui/react-dialog'`, the package says more than that name does.
  const exported = origin?.kind === 'package' && kitExportAt(source, type)
  const words = exported
    ? wordsOf(`${origin.specifier} ${exported.name}`).filter((word) => !/^(react|ui)$/.test(word))
    : []
  if (exported) return [[...new Set(words)].join(' '), name, `${owner} ${name}`]
  const own = prefix && !wordsOf(name).join('').includes(prefix.replace(/s$/, '')) ? `${prefix} ${name}` : name
  return [own, `${prefix ? 'react' : 'app'} ${name}`, `${owner} ${name}`]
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
