import { LEGACY } from './apps.js'

const asInstalled = (...names) => Object.fromEntries(names.map((name) => [name, name]))

/** The `packages` option for each version of React Router. */
export const ROUTERS = {
  4: { ...LEGACY, 'react-router-dom': 'react-router-dom-4', ...asInstalled('react-router-redux') },
  5: { ...LEGACY, ...asInstalled('react-router', 'react-router-dom', 'react-router-config', 'connected-react-router') },
  6.3: { 'react-router-dom': 'react-router-dom-6-3' },
  6: { 'react-router-dom': 'react-router-dom-6' },
  '7.0': { 'react-router-dom': 'react-router-dom-7-0' },
  7: { 'react-router-dom': 'react-router-dom-7' },
}
