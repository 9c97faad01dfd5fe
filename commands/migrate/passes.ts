import type { Uncompiled } from '../../core/analysis/components/limits.js'
import type { Numberless } from '../../core/analysis/numberless.js'
import type { Options } from '../../core/project/project.js'
import type { Transform } from '../../transforms/transform.js'

/** All that a pass is told besides the project. The list below hands each pass its part. */
export interface RunFacts {
  /** Whether the result is the app alone, rather than the whole project. */
  readonly isWhole: boolean
  /** The tags that an earlier attempt at this run could not compile. */
  readonly uncompiled?: readonly Uncompiled[]
  /** What `strip-types` has returned. */
  numberless?: Numberless
}

export interface Pass {
  name: string
  /** One line for `riot-migrate list`. A pass without one is internal, and `-t` cannot name it. */
  summary?: string
  /** Whether the whole migration includes it; always, if this is left out. */
  wanted?: (options: Options) => boolean
  /** Whether the app runs without it, so that `--skip` may name it. */
  isOptional?: boolean
  /** The passes that have to run with it when `-t` names it. */
  needs?: string[]
  /** Whether it follows values from file to file, so that it matters what earlier runs have made of them. */
  readsProgram?: boolean
  /** Loads late, so that a run pays only for its own passes. */
  load?: (run: RunFacts) => Promise<Transform>
}

/** The values of each option; the first is its default. */
export const CHOICES = {
  modules: ['iife', 'pods'],
  target: ['riot', 'react'],
  store: ['redux', 'riot'],
  vendor: ['local', 'cdn'],
}

/** Once modules are plain scripts, no bundler will do this work. */
const LEAVING_THE_BUNDLER = ['strip-types', 'bundler', 'lower-decorators']

/** Every pass, in the order in which they run. */
export const passes: Pass[] = [
  // Passes that change how the app's functions are called change the tests too.
  {
    name: 'find-tests',
    load: async () => (await import('../../transforms/tests/find.js')).findTests,
  },
  {
    name: 'strip-types',
    summary: 'Remove TypeScript and Flow types, keeping comments and layout',
    load: async (run: RunFacts) => {
      const { stripTypes } = await import('../../transforms/strip-types/index.js')
      return (project) => {
        run.numberless = stripTypes(project)
      }
    },
  },
  // From here on, modules import only JavaScript and packages.
  {
    name: 'bundler',
    load: async ({ isWhole }: RunFacts) => {
      const { replaceBundler } = await import('../../transforms/bundler/index.js')
      return (project) => replaceBundler(project, isWhole)
    },
  },
  // Before anything looks for `connect(…)(Component)`.
  {
    name: 'lower-decorators',
    load: async () => (await import('../../transforms/lower-decorators.js')).lowerDecorators,
  },
  // The components that it writes go through the passes below, as the user's own do.
  {
    name: 'icons-to-tags',
    wanted: ({ target }) => target === 'riot',
    load: async () => (await import('../../transforms/icons/index.js')).iconsToTags,
  },
  {
    name: 'object-spread',
    isOptional: true,
    summary: 'Turn object spread into Object.assign',
    load: async () => (await import('../../transforms/object-spread/index.js')).objectSpread,
  },
  // Before the components change form, while their calls of dispatch are still plain JavaScript.
  {
    name: 'thunks-to-store',
    isOptional: true,
    readsProgram: true,
    summary: 'Turn thunks into functions that take the store',
    load: async () => (await import('../../transforms/thunks-to-store/index.js')).thunksToStore,
  },
  {
    name: 'riot-store',
    readsProgram: true,
    wanted: ({ store }) => store === 'riot',
    load: async () => (await import('../../transforms/riot-store/index.js')).riotStore,
  },
  {
    name: 'styled-to-tags',
    wanted: ({ target }) => target === 'riot',
    load: async ({ isWhole }: RunFacts) => {
      const { styledToTags } = await import('../../transforms/styled-to-tags/index.js')
      return (project) => styledToTags(project, isWhole)
    },
  },
  {
    name: 'jsx-to-riot',
    readsProgram: true,
    summary: 'Turn React components into .riot tags',
    wanted: ({ target }) => target === 'riot',
    needs: ['strip-types', 'lower-decorators', 'styled-to-tags'],
    load: async (run: RunFacts) => {
      const { jsxToRiot } = await import('../../transforms/jsx-to-riot/index.js')
      return (project) => jsxToRiot(project, run)
    },
  },
  {
    name: 'jsx-to-create-element',
    summary: 'Turn JSX into React.createElement calls',
    wanted: ({ target }) => target === 'react',
    load: async () => (await import('../../transforms/jsx-to-create-element/index.js')).jsxToCreateElement,
  },
  {
    name: 'imports-to-require',
    summary: 'Turn import and export into CommonJS',
    wanted: () => false,
    needs: ['strip-types'],
    load: async () => (await import('../../transforms/imports-to-require.js')).importsToRequire,
  },
  {
    name: 'imports-to-iife',
    readsProgram: true,
    summary: 'Turn modules into scripts that share one namespace object',
    wanted: ({ modules }) => modules === 'iife',
    needs: LEAVING_THE_BUNDLER,
    load: async ({ isWhole }: RunFacts) => {
      const { importsToIife } = await import('../../transforms/imports-to-iife.js')
      return (project) => importsToIife(project, isWhole)
    },
  },
  {
    name: 'imports-to-pods',
    readsProgram: true,
    summary: 'Turn modules into Pods definitions',
    wanted: ({ modules }) => modules === 'pods',
    needs: LEAVING_THE_BUNDLER,
    load: async ({ isWhole }: RunFacts) => {
      const { importsToPods } = await import('../../transforms/imports-to-pods.js')
      return (project) => importsToPods(project, isWhole)
    },
  },
  {
    name: 'script-tags',
    summary: 'Vendor the packages, and list every script in the page in dependency order',
    load: async ({ isWhole }: RunFacts) => {
      const { scriptTags } = await import('../../transforms/script-tags/index.js')
      return (project) => scriptTags(project, isWhole)
    },
  },
  {
    name: 'carry-tests',
    load: async () => (await import('../../transforms/tests/carry.js')).carryTests,
  },
  {
    name: 'workspace',
    load: async () => (await import('../../transforms/workspace/index.js')).workspace,
  },
]
