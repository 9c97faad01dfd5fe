// The result as a page: the verdict, what was not reached, and both apps after each step.
import { STYLE } from '../../migrate/reports/html-assets.js'
import { markup, Markup, table } from '../../migrate/reports/html-markup.js'
import type { Verdict } from '../index.js'
import type { Role } from '../network.js'
import type { Both } from '../pair.js'
import { VIEWPORT } from '../side.js'
import { describeVerdict, notRun } from './words.js'

const OWN_STYLE = `
article pre { white-space: pre-wrap; overflow-wrap: anywhere }
figure { margin: 0; position: relative; overflow: hidden }
img { display: block; width: 100%; height: auto }
mark { position: absolute; min-width: 4px; min-height: 4px; background: #ff00301f; outline: 3px solid #e0002a }
#difference { padding: 0 .75rem; outline: 3px solid var(--error) }
section h4 { margin: 1rem 0 .25rem; font: 13px/1.5 ui-monospace, monospace; overflow-wrap: anywhere }
`
const TONES = { bad: 'error', doubtful: 'warning', good: 'plain' }
const ROLES: Role[] = ['original', 'migrated']

function markOn([left = 0, top = 0, width = 0, height = 0]: number[]): Markup {
  const across = (length: number): string => `${((100 * length) / VIEWPORT.width).toFixed(2)}%`
  const down = (length: number): string => `${((100 * length) / VIEWPORT.height).toFixed(2)}%`
  return markup`<mark style="left:${across(left)};top:${down(top)};width:${across(width)};height:${down(height)}"></mark>`
}

function stepSection({ steps, difference }: Verdict, files: Both<string>, number: number): Markup {
  const differs = number === steps.length ? difference : undefined
  const title = number ? `${number}. ${JSON.stringify(steps[number - 1])}` : 'After loading'
  const side = (role: Role): Markup => markup`
    <div>
      <h3>${role}</h3>
      <figure>
        <a href="${files[role]}"><img src="${files[role]}" alt="The ${role} app" loading="lazy" width="${VIEWPORT.width}" height="${VIEWPORT.height}"></a>
        ${differs?.boxes && markOn(differs.boxes[role])}
      </figure>
    </div>`
  return markup`
    <section id="${differs ? 'difference' : `step-${number}`}">
      <h4>${title}${differs && markup` <b class="error">First difference: ${differs.what}</b>`}</h4>
      <div class="pair">${ROLES.map(side)}</div>
    </section>`
}

/** `pictures` has the addresses of the screenshots, from loading on. */
export function verdictPage(verdict: Verdict, pictures: Both<string>[]): string {
  const { unreached, files, unanswered, difference } = verdict
  const lists: [string, string[], string[][]][] = [
    ['Tags not reached', ['Tag', 'File'], unreached.map((tag) => [tag, files[tag]!])],
    [
      'Handlers not run',
      ['Handler', 'Element', 'Tag'],
      notRun(verdict).map(({ name, element, tag = '' }) => [name, element, tag]),
    ],
    ['Requests without a reply', ['Request'], unanswered.map((request) => [request])],
  ]
  return markup`
    <!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>Verification</title>
        <style>${new Markup(STYLE + OWN_STYLE)}</style>
      </head>
      <body>
        <h1>Verification</h1>
        ${describeVerdict(verdict).map(({ tone, text }) => (tone ? markup`<article class="${TONES[tone]}"><pre>${text}</pre></article>` : markup`<p>${text}</p>`))}
        ${difference && markup`<p><a href="#difference">Go to the first difference</a></p>`}
        ${lists.map(([title, headings, rows]) => rows.length > 0 && markup`<h2>${title}</h2>${table(headings, rows)}`)}
        <h2>Steps</h2>
        ${pictures.map((pair, number) => stepSection(verdict, pair, number))}
      </body>
    </html>`.text
}
