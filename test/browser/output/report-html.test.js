import { expect, onTestFinished, test } from 'vitest'
import { htmlReport } from '../../../commands/migrate/reports/html.ts'
import { sharedBrowser } from '../../support/browser.js'

const MARKUP = '</code></pre></script><img src=x><script>document.title = "ran"</script> &amp; "quoted"'
const NO_FINDINGS = {
  components: [],
  markupTags: [],
  thunks: [],
  islands: [],
  enginePackages: [],
  vendored: [],
  scriptOrder: [],
  skipped: [],
}

function reportOf(names, text) {
  const component = (name, index) => ({
    name,
    file: `${name}.jsx`,
    line: 2,
    tag: 'a-tag',
    form: index ? 'native' : 'hooks',
    means: index ? 'plain' : 'compat',
    compat: index ? undefined : { file: `${name}.jsx`, line: 2, reason: text, remedy: 'Mend it.' },
  })
  return htmlReport({
    name: names[0],
    options: { target: 'riot' },
    findings: { ...NO_FINDINGS, components: names.map(component), scriptOrder: names.map((name) => `${name}.riot`) },
    diagnostics: [
      {
        file: `${names.at(-1)}.jsx`,
        line: 2,
        column: 3,
        code: 'island',
        severity: 'warning',
        message: text,
        remedy: 'Mend it.',
      },
    ],
    pairs: names.map((name) => ({
      source: { path: `${name}.jsx`, text: `\n${text}\n` },
      results: [{ path: `${name}.riot`, text: `${name} as a tag` }],
    })),
    sourceOf: () => `\n${text}\n`,
  })
}

async function show(html) {
  const page = await (await sharedBrowser()).newPage({ viewport: { width: 1200, height: 800 } })
  onTestFinished(() => page.close())
  const requests = []
  await page.route('**/*', (route) => {
    requests.push(route.request().url())
    return route.fulfill({ contentType: 'text/html', body: html })
  })
  await page.goto('http://report.localhost/')
  return { page, requests }
}

test('source text and file names stay text, and the page needs no other file', async () => {
  const { page, requests } = await show(reportOf([MARKUP], MARKUP))
  expect(await page.title()).toBe(`Migration of ${MARKUP}`)
  expect(await page.locator('img').count()).toBe(0)
  expect(await page.locator('.listing code').first().textContent()).toBe(`\n${MARKUP}`)
  expect(await page.locator('article pre').textContent()).toContain(`> 2 | ${MARKUP}\n    |   ^`)
  expect(requests).toEqual(['http://report.localhost/'])
})

test('among 1,000 files, a link opens a source beside its result, and the filter finds one', async () => {
  const names = Array.from({ length: 1000 }, (_, index) => `src/Part${index}`)
  const { page } = await show(reportOf(names, 'const line = <b>text</b>\n'.repeat(40)))
  expect(await page.locator('dl div', { hasText: 'plain' }).locator('dd').textContent()).toBe('999')

  await page.click('article a')
  const panes = await page.locator('details[open] .listing').all()
  const [source, result] = await Promise.all(panes.map((pane) => pane.boundingBox()))
  expect(await panes[1].textContent()).toContain('src/Part999 as a tag')
  expect(result.y).toBe(source.y)
  expect(result.x).toBeGreaterThan(source.x + source.width)
  expect(source.y).toBeLessThan(800)

  await page.fill('nav input', 'part512')
  expect(await page.locator('details:not([hidden]) summary').allTextContents()).toEqual([
    'src/Part512.jsx → src/Part512.riot',
  ])
})
