// Which files the app asks for by their address, as in `fetch('data/items.json')`.
import { posix } from 'node:path'
import { isDoubtful, isForDevelopers } from '../../../core/folders/private-files.js'
import { addressesIn, type Address } from '../../../core/linking/addresses-in.js'
import { isTagPath } from '../../../core/project/tag-script.js'
import { isHelperPath } from '../../../core/packages/runtime-files.js'
import { localAddress } from '../../../core/project/html.js'
import type { MemoryProject } from '../../../core/project/memory-project.js'
import { isScriptPath } from '../../../core/syntax/parse.js'

interface Mention extends Address {
  by: string
  path: string
}

/** The start of an address may be computed, or be the app's base. What is there of its folders has to agree. */
function leadsTo(address: string, path: string): boolean {
  const names = address.split('/').filter((name) => !/^\.{0,2}$/.test(name))
  const [asked, file] = [`/${names.join('/')}`, `/${path}`]
  return file.endsWith(asked) || asked.endsWith(file)
}

/** What may be addresses in the app's code, by the names of their files. */
function mentionsIn(project: MemoryProject): Map<string, Mention[]> {
  const mentions = new Map<string, Mention[]>()
  for (const { use, path: by } of project.files.values()) {
    if (use !== 'source' || isHelperPath(by) || !(isScriptPath(by) || isTagPath(by))) continue
    for (const address of addressesIn(by, () => project.read(by))) {
      const path = localAddress(address.text)?.path
      if (!path) continue
      const name = posix.basename(path)
      if (!mentions.has(name)) mentions.set(name, [])
      mentions.get(name)!.push({ ...address, by, path })
    }
  }
  return mentions
}

/**
 * Those of `files` that the app asks for. `wereServed` says that visitors could get them before: an address that is
 * handed to any function then counts, as in `axios.get('items.json')`. A string alone publishes nothing.
 */
export function askedFor(project: MemoryProject, files: string[], wereServed: boolean): Set<string> {
  const candidates = files.filter((file) => !isForDevelopers(file))
  const asked = new Set<string>()
  if (!candidates.length) return asked
  const mentions = mentionsIn(project)
  for (const file of candidates) {
    const own = mentions.get(posix.basename(file))?.filter(({ path }) => leadsTo(path, file)) ?? []
    if (own.some(({ use }) => use !== 'names')) asked.add(file)
    else if (!own.length || isDoubtful(file)) continue
    else if (wereServed && own.some(({ isArgument }) => isArgument)) asked.add(file)
    else project.report('named-file', { file: own[0]!.by }, `A string here names ${file}, which is left out.`)
  }
  return asked
}
