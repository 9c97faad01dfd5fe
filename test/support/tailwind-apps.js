import { withEntry } from './entry.js'

export const APP = `import './look.css'
import names from './card.module.css'
export default () => <p className={\`p-4 text-brand \${names.card}\`}>Hello</p>`

export const THEME = "content: ['./src/**/*.jsx'], theme: { extend: { colors: { brand: '#123456' } } }"

export const version3 = (config) =>
  withEntry({
    'src/App.jsx': APP,
    'src/look.css': '@tailwind base;\n@tailwind utilities;\n.menu { &__item { top: 0 } }',
    'src/card.module.css': '.card { @apply underline; }',
    'tailwind.config.js': `/** @type {import('tailwindcss').Config} */\nmodule.exports = ${config}`,
    'postcss.config.js': "module.exports = { plugins: { tailwindcss: {}, 'postcss-nested': {} } }",
  })

export const packages = { tailwindcss: 'tailwindcss-3' }
