import { ownPackage } from '../../core/packages/installed.js'
import type { Project } from '../../core/project/project.js'

const WAY_OUT = 'go on with -t imports-to-iife,script-tags, which needs no bundler'

/** Says what a project that still has its bundler needs, once a run has given it tags. */
export function reportBundlerNeeds(project: Project): void {
  const { kind, config = 'package.json' } = project.layout
  const install = (loader: string): string =>
    `run npm install --save-exact riot@${ownPackage('riot').version} @riotjs/compiler@${ownPackage('@riotjs/compiler').version} ${loader}`
  const steps = {
    vite: `${install('rollup-plugin-riot')}, and put riot() from rollup-plugin-riot among the plugins`,
    webpack: `${install('@riotjs/webpack-loader')}, and add a rule that gives .riot files to that loader`,
    'create-react-app': undefined,
    plain: `${install('')}and give it Riot's loader`,
  }[kind]
  const message = steps
    ? `The bundler cannot read the new .riot files yet. Either ${steps}, or ${WAY_OUT}.`
    : `Create React App takes no loader for the new .riot files, so ${WAY_OUT}.`
  project.report('needs-riot-loader', { file: config }, message)
}
