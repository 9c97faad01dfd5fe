export const STYLE = `
:root { color-scheme: light dark; --line: light-dark(#d9dde3, #363b44); --soft: light-dark(#f5f6f8, #1d2026);
  --dim: light-dark(#5b6472, #9aa3b1); --error: light-dark(#c22438, #ff7b88); --warning: light-dark(#9a6200, #f0b849);
  --note: light-dark(#1f62c4, #7db1ff); --good: light-dark(#1a7f45, #5fd08c) }
* { box-sizing: border-box }
[hidden] { display: none !important }
html { scroll-padding-top: 4rem }
body { margin: 0 auto; max-width: 88rem; padding: 0 1.5rem 4rem; font: 15px/1.5 system-ui, sans-serif }
h1 { margin: 1.5rem 0 0; font-size: 1.6rem }
h2 { margin: 2rem 0 .5rem; font-size: 1.15rem }
h3 { margin: 0; padding: .3rem .75rem; font: 600 13px ui-monospace, monospace; background: var(--soft) }
a { color: var(--note); text-decoration: none }
a:hover { text-decoration: underline }
p { margin: .25rem 0 }
pre, code, summary, ol { font: 13px/1.5 ui-monospace, monospace }
pre { margin: 0; tab-size: 2 }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: .5rem 1.25rem; align-items: center;
  padding: .6rem 0; background: Canvas; border-bottom: 1px solid var(--line) }
nav input { margin-left: auto; width: 18rem; padding: .3rem .6rem; font: inherit }
dl { display: grid; grid-template-columns: repeat(auto-fit, minmax(7rem, 1fr)); gap: .75rem; margin: 1rem 0 }
dl div { display: flex; flex-direction: column-reverse; justify-content: flex-end; padding: .6rem .9rem;
  background: var(--soft); border-radius: 6px }
dt, .dim { color: var(--dim) }
dd { margin: 0; font-size: 1.5rem; font-weight: 600 }
table { width: 100%; border-collapse: collapse }
th, td { padding: .25rem 1rem .25rem 0; text-align: left; vertical-align: top; border-bottom: 1px solid var(--line) }
th { color: var(--dim); font-weight: 500 }
article { margin: .75rem 0; padding-left: .9rem; border-left: 3px solid var(--tone);
  content-visibility: auto; contain-intrinsic-size: auto 10rem }
article pre { padding: .5rem; overflow-x: auto; background: var(--soft) }
b { color: var(--tone); font-weight: 600 }
.error { --tone: var(--error) } .warning, .island { --tone: var(--warning) }
.note, .compat { --tone: var(--note) } .plain { --tone: var(--good) }
details { border-bottom: 1px solid var(--line) }
summary { padding: .35rem 0; cursor: pointer; overflow-wrap: anywhere }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(20rem, 1fr)); gap: .75rem; padding-bottom: .75rem }
.pair > div { min-width: 0; border: 1px solid var(--line) }
.listing { display: flex }
.listing pre { padding: .5rem; overflow-x: auto }
.listing pre:first-child { flex: none; color: var(--dim); text-align: right; user-select: none }
`

export const SCRIPT = `
document.querySelector('nav input').addEventListener('input', ({ target }) => {
  const wanted = target.value.trim().toLowerCase()
  for (const row of document.querySelectorAll('[data-row]'))
    row.hidden = !(row.querySelector('summary') ?? row).textContent.toLowerCase().includes(wanted)
})

function reveal(hash) {
  const file = document.getElementById(hash.slice(1))
  if (file?.localName === 'details') Object.assign(file, { open: true, hidden: false })
}
document.addEventListener('click', ({ target }) => reveal(target.closest('a')?.hash ?? ''))
reveal(location.hash)
`
