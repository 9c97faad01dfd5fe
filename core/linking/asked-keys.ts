// Converted scripts ask for a module by its key. One that is added later, or replaced, has to get the key that they use.
import { candidatesFor } from './keys.js'
import type { Link, Links } from './links.js'
import type { Module } from './module.js'

/** The uses of keys that no script sets. */
export function lackingIn(all: Links[]): Link[] {
  const provided = new Set(all.flatMap(({ provides }) => [...provides.keys()]))
  return all.flatMap(({ uses }) => uses).filter(({ key }) => !provided.has(key))
}

export const mayHaveKey = (path: string, { key }: Link): boolean => candidatesFor(path).includes(key)

/** Two files may have one name. The members that are read tell which of them is meant. */
export const hasMembers = ({ exports }: Module, { members = [] }: Link): boolean =>
  members.every((member) => exports.has(member))

export function askedKeys(fresh: Module[], converted: Links[]): Map<Module, string> {
  const keys = new Map<Module, string>()
  const lacking = lackingIn(converted).sort((a, b) => (b.members?.length ?? 0) - (a.members?.length ?? 0))
  for (const link of lacking) {
    if ([...keys.values()].includes(link.key)) continue
    const module = fresh.find((other) => !keys.has(other) && mayHaveKey(other.path, link) && hasMembers(other, link))
    if (module) keys.set(module, link.key)
  }
  return keys
}
