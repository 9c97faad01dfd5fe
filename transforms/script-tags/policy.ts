// Warns of a Content Security Policy in the page that would stop its tags.
import { attributeOf, elementsOf } from '../../core/project/html.js'
import type { Project } from '../../core/project/project.js'

/** Tags are compiled in the page, and run as scripts with text. A nonce or a hash turns `'unsafe-inline'` off. */
function blocksInlineScripts(policy: string): boolean {
  const directives = policy.split(';').map((text) => text.trim().toLowerCase().split(/\s+/))
  const sources = ['script-src-elem', 'script-src', 'default-src']
    .map((wanted) => directives.find(([name]) => name === wanted))
    .find(Boolean)
  if (!sources || sources.includes("'strict-dynamic'")) return false
  return !sources.includes("'unsafe-inline'") || sources.some((source) => /^'(nonce|sha\d+)-/.test(source))
}

export function reportPolicy(project: Project, page: string): void {
  for (const element of elementsOf(project.read(page))) {
    const isPolicy = attributeOf(element, 'http-equiv')?.toLowerCase() === 'content-security-policy'
    if (!isPolicy || !blocksInlineScripts(attributeOf(element, 'content') ?? '')) continue
    const { startLine: line, startCol: column } = element.sourceCodeLocation!
    const message =
      'This Content Security Policy blocks the tags of the unbuilt page. The result of build runs under it.'
    project.report('script-policy', { file: page, line, column }, message)
  }
}
