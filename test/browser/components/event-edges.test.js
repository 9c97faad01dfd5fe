// Where an event's batch ends: at the app's edge, after a handler's own calls, and before the changes of its effects.
import { test } from 'vitest'
import { STACKS } from '../../support/apps.js'
import { withEntry } from '../../support/entry.js'
import { expectSameBehaviour } from '../../support/same-behaviour.js'

const IMPORTS = "import React, { useEffect, useRef, useState } from 'react'\n"

const hearingOnBody = (mark, shown) => `${IMPORTS}
const Title = ({ text }) => <h1>{text || <i>none</i>}</h1>
${mark}
export default function Menu() {
  const [isOpen, setIsOpen] = useState(false)
  useEffect(() => {
    const hear = () => console.log('log: heard while', isOpen)
    document.body.addEventListener('click', hear)
    return () => document.body.removeEventListener('click', hear)
  }, [isOpen])
  return <div>${shown}<button onClick={() => setIsOpen(!isOpen)}>{String(isOpen)}</button></div>
}`

const callingInHandler = (field, call) => `${IMPORTS}
export default function Form() {
  const [text, setText] = useState('')
  const other = useRef(null)
  useEffect(() => console.log('log: effect', text), [text])
  function change() {
    setText(text + '.')
    other.current.${call}()
    console.log('log: shown', document.querySelector('p').textContent)
  }
  return <div>${field}<p>{text}</p><textarea ref={other} /></div>
}`

const COUNTING_EFFECT = `${IMPORTS}
export default function Counter() {
  const [first, setFirst] = useState(0)
  const [second, setSecond] = useState(0)
  const [echo, setEcho] = useState(0)
  useEffect(() => {
    if (!first) return
    setEcho(first)
    Promise.resolve().then(() => console.log('log: echo', document.querySelector('b').textContent))
  }, [first])
  return <button onClick={() => { setFirst(first + 1); setSecond(second + 1) }}>{second}<b>{echo}</b></button>
}`

const CLICKS = [{ click: 'button' }, { click: 'button' }]
const CASES = [
  ['the body hears a click after a compat tag', 19, hearingOnBody('// riot-migrate: compat', ''), CLICKS, ['Menu']],
  [
    'the body hears a click after a tag with a region',
    18,
    hearingOnBody('', '<Title {...{ text: <i>Menu</i> }} />'),
    CLICKS,
    ['menu-text'],
  ],
  ['a click that moves the focus is one batch', 17, callingInHandler('<button onClick={change} />', 'focus'), CLICKS],
  [
    'a change that clicks is one batch',
    16,
    callingInHandler('<input onChange={change} />', 'click'),
    [{ type: 'input', text: 'a' }],
  ],
  ["what a click's effect sets is drawn in a later task", 19, COUNTING_EFFECT, CLICKS],
]

test.for(CASES)('%s, under React %i', ([, version, code, steps, compat]) =>
  expectSameBehaviour(withEntry({ 'src/App.jsx': code }, version < 18), { steps, packages: STACKS[version], compat }),
)
