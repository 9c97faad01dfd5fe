import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** Users read and own the files of runtime/, so each statement there does one thing. */
const WRITTEN_OUT = {
  curly: ['error', 'multi-line'],
  'no-bitwise': 'error',
  'no-cond-assign': ['error', 'always'],
  'no-implicit-coercion': 'error',
  'no-multi-assign': 'error',
  'no-nested-ternary': 'error',
  'no-return-assign': ['error', 'always'],
  'no-sequences': ['error', { allowInParentheses: false }],
  'no-unused-expressions': 'error',
  'no-unused-vars': ['error', { ignoreRestSiblings: true }],
  'no-void': 'error',
  'no-warning-comments': ['error', { terms: ['ts-ignore', 'ts-expect-error', 'ts-nocheck'], location: 'anywhere' }],
  'no-restricted-syntax': [
    'error',
    {
      selector: ':not(ExpressionStatement, ForStatement) > :matches(AssignmentExpression, UpdateExpression)',
      message: 'Give the assignment a statement of its own.',
    },
  ],
}

export default defineConfig(
  { ignores: ['coverage', 'dist', 'fixtures', 'todos-riot'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  { files: ['runtime/**', 'test/**', 'bench/**'], languageOptions: { globals: globals.browser } },
  { files: ['runtime/**/*.js'], rules: WRITTEN_OUT },
)
