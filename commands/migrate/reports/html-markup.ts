/** Text that is HTML already. Any other value that goes into `html` is escaped, so source text stays text. */
export class Markup {
  constructor(readonly text: string) {}
}

type Content = Markup | string | number | false | undefined | Content[]

function print(content: Content): string {
  if (content instanceof Markup) return content.text
  if (Array.isArray(content)) return content.map(print).join('')
  if (content === undefined || content === false) return ''
  return String(content).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
}

/** The template's own line breaks and indents are dropped, which keeps a report of many files small. */
export const markup = (parts: TemplateStringsArray, ...values: Content[]): Markup =>
  new Markup(parts.map((part, index) => part.replace(/\n\s*/g, '') + print(values[index])).join(''))

export const table = (headings: string[], rows: Content[][]): Markup => markup`
  <table>
    <thead><tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr></thead>
    <tbody>${rows.map((cells) => markup`<tr data-row>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`)}</tbody>
  </table>`

/** Code with line numbers. They are one block, not an element a line, which would slow a large report down. */
export function listing(text: string): Markup {
  const lines = text.replace(/\n$/, '').split('\n')
  const numbers = lines.map((_, index) => index + 1).join('\n')
  return markup`<div class="listing"><pre aria-hidden="true">${numbers}</pre><pre><code>${lines.join('\n')}</code></pre></div>`
}
