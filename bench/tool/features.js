// The files of one feature of the generated app. A feature's number decides its names, its size and its style.

const NOUNS = ['Order', 'Invoice', 'Ticket', 'Recipe', 'Booking', 'Device', 'Lesson']
const FIELDS = ['title', 'owner', 'status', 'city', 'notes', 'amount']

const each = (items, print, separator = '\n') => items.map(print).join(separator)

const types = ({ KEY }) =>
  `${each(['LOADED', 'ADDED', 'REMOVED', 'FAILED'], (type) => `export const ${type} = '${KEY}_${type}'`)}\n`

const api = ({ key }) => `const ADDRESS = '/api/${key}'

/** Asks the server for a page of items. */
export async function fetchPage(page = 1) {
  const response = await fetch(\`\${ADDRESS}?page=\${page}\`)
  if (!response.ok) throw new Error(response.statusText)
  return response.json()
}
`

const actions = ({ Name }) => `import { fetchPage } from './api'
import { ADDED, FAILED, LOADED, REMOVED } from './types'

export const add${Name} = (item) => ({ type: ADDED, item })
export const remove${Name} = (id) => ({ type: REMOVED, id })

export const load${Name} = (page) => async (dispatch) => {
  try {
    dispatch({ type: LOADED, items: await fetchPage(page) })
  } catch (error) {
    dispatch({ type: FAILED, message: error.message })
  }
}
`

const reducer = () => `import { ADDED, FAILED, LOADED, REMOVED } from './types'

const initial = { items: [], error: null, nextId: 1 }

export default function reducer(state = initial, action) {
  switch (action.type) {
    case LOADED:
      return { ...state, items: action.items, error: null }
    case ADDED:
      return { ...state, items: [...state.items, { ...action.item, id: state.nextId }], nextId: state.nextId + 1 }
    case REMOVED:
      return { ...state, items: state.items.filter((item) => item.id !== action.id) }
    case FAILED:
      return { ...state, error: action.message }
    default:
      return state
  }
}
`

const selectors = ({ Name, key, fields }) => `export interface ${Name} {
  id: number
${each(fields, (field) => `  ${field}: string`)}
}

type State = Record<string, { items: ${Name}[]; error: string | null }>

export const selectItems = (state: State): ${Name}[] => state.${key}.items
export const selectError = (state: State): string | null => state.${key}.error
`

const search = ({ fields }) => `// Matching ignores case, and looks at every field.
export function matches(item, query) {
  const text = [${each(fields, (field) => `item.${field}`, ', ')}].join(' ').toLowerCase()
  return query.split(' ').every((word) => text.includes(word.toLowerCase()))
}

export const countOf = (items) => (items.length === 1 ? 'one item' : \`\${items.length} items\`)
`

const row = ({ Name, fields }) => `import type { ${Name} } from './selectors'

interface Props {
  item: ${Name}
  onRemove(id: number): void
}

export default function ${Name}Row({ item, onRemove }: Props) {
  return (
    <tr className={item.id % 2 ? 'odd' : 'even'}>
${each(fields, (field) => `      <td>{item.${field}}</td>`)}
      <td>
        <button onClick={() => onRemove(item.id)}>Remove</button>
      </td>
    </tr>
  )
}
`

const input = (field, value, handler, margin) =>
  ['<label>', `  ${field}`, `  <input name="${field}" value={${value}.${field}} onChange={${handler}} />`, '</label>']
    .map((line) => ' '.repeat(margin) + line)
    .join('\n')

const classForm = ({ Name, fields }) => `import React from 'react'

const EMPTY = { ${each(fields, (field) => `${field}: ''`, ', ')} }

export default class ${Name}Form extends React.Component {
  state = EMPTY

  change = ({ target }) => this.setState({ [target.name]: target.value })

  submit = (event) => {
    event.preventDefault()
    this.props.onSave(this.state)
    this.setState(EMPTY)
  }

  render() {
    return (
      <form onSubmit={this.submit}>
${each(fields, (field) => input(field, 'this.state', 'this.change', 8))}
        <button disabled={!this.state.title}>Save</button>
      </form>
    )
  }
}
`

const hookForm = ({ Name, fields }) => `import { useState } from 'react'

export default function ${Name}Form({ onSave }) {
  const [draft, setDraft] = useState({ ${each(fields, (field) => `${field}: ''`, ', ')} })
  const change = ({ target }) => setDraft({ ...draft, [target.name]: target.value })

  function submit(event) {
    event.preventDefault()
    onSave(draft)
  }

  return (
    <form onSubmit={submit}>
${each(fields, (field) => input(field, 'draft', 'change', 6))}
      <button disabled={!draft.title}>Save</button>
    </form>
  )
}
`

const connectedList = ({ Name }) => `import { connect } from 'react-redux'
import { remove${Name} } from './actions'
import Row from './Row'
import { countOf, matches } from './search'
import { selectItems } from './selectors'

const ${Name}List = ({ items, onRemove }) => (
  <table>
    <caption>{countOf(items)}</caption>
    <tbody>
      {items.map((item) => (
        <Row key={item.id} item={item} onRemove={onRemove} />
      ))}
    </tbody>
  </table>
)

const mapState = (state, { query }) => ({ items: selectItems(state).filter((item) => matches(item, query)) })

export default connect(mapState, { onRemove: remove${Name} })(${Name}List)
`

const hookList = ({ Name }) => `import { useMemo } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { remove${Name} } from './actions'
import Row from './Row'
import { countOf, matches } from './search'
import { selectItems } from './selectors'

export default function ${Name}List({ query }) {
  const dispatch = useDispatch()
  const items = useSelector(selectItems)
  const shown = useMemo(() => items.filter((item) => matches(item, query)), [items, query])

  if (!shown.length) return <p>Nothing found.</p>
  return (
    <table title={countOf(shown)}>
      <tbody>
        {shown.map((item) => (
          <Row key={item.id} item={item} onRemove={(id) => dispatch(remove${Name}(id))} />
        ))}
      </tbody>
    </table>
  )
}
`

const page = ({ Name }) => `import { useEffect, useState } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { add${Name}, load${Name} } from './actions'
import Form from './Form'
import List from './List'
import { selectError } from './selectors'

export default function ${Name}Page() {
  const dispatch = useDispatch()
  const error = useSelector(selectError)
  const [query, setQuery] = useState('')

  useEffect(() => {
    dispatch(load${Name}(1))
  }, [dispatch])

  return (
    <section>
      <h2>${Name}</h2>
      {error && <p role="alert">{error}</p>}
      <input type="search" value={query} onChange={(event) => setQuery(event.target.value)} />
      <List query={query} />
      <Form onSave={(item) => dispatch(add${Name}(item))} />
    </section>
  )
}
`

export const FILES_PER_FEATURE = 10

export function featureOf(number) {
  const Name = NOUNS[number % NOUNS.length] + number
  const feature = { Name, key: Name.toLowerCase(), KEY: Name.toUpperCase(), fields: FIELDS.slice(0, 2 + (number % 5)) }
  const printers = {
    'types.js': types,
    'api.js': api,
    'actions.js': actions,
    'reducer.js': reducer,
    'selectors.ts': selectors,
    'search.js': search,
    'Row.tsx': row,
    'Form.jsx': number % 2 ? classForm : hookForm,
    'List.jsx': number % 3 ? hookList : connectedList,
    'Page.jsx': page,
  }
  return { ...feature, files: Object.entries(printers).map(([name, print]) => [name, print(feature)]) }
}
