// Writes docs/diagnostics.md from the catalogue: `npm run docs`.
import fs from 'node:fs'
import { catalogue } from '../core/diagnostics/catalogue.ts'

const INTRODUCTION = `# Diagnostics

<!-- Made from diagnostics/ by \`npm run docs\`. Edit the catalogue, not this page. -->

Every message has a place, a severity and a code, and \`riot-migrate explain CODE\` prints the entry below.

| Severity | Meaning |
| --- | --- |
| error | The result would be incomplete. Nothing is written, and the exit code is not 0. |
| warning | The result is written, but may differ from the original here. \`--strict\` makes it fail. |
| note | Worth knowing; it never fails a run. |
`

/** Outside code spans, Markdown would take `<select>` for an element. */
const escaped = (text) => text.replace(/`[^`]*`|</g, (found) => (found === '<' ? '&lt;' : found))

export function diagnosticsPage() {
  const entries = Object.entries(catalogue).sort(([a], [b]) => (a < b ? -1 : 1))
  const sections = ['Error', 'Warning', 'Note'].map((title) => [
    `## ${title}s\n`,
    ...entries
      .filter(([, { severity }]) => severity === title.toLowerCase())
      .map(([code, { about, remedy }]) => `### ${code}\n\n${escaped(about)}\n\nWhat to do: ${escaped(remedy)}\n`),
  ])
  return [INTRODUCTION, ...sections.flat()].join('\n')
}

if (process.argv[1] === import.meta.filename)
  fs.writeFileSync(new URL('../docs/diagnostics.md', import.meta.url), diagnosticsPage())
