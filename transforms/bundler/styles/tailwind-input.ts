// Keeps what Tailwind needs to make a sheet again, for the classes that are added after the migration.
import { freePath } from '../../../core/linking/asset-addresses.js'
import { withExtension } from '../../../core/project/file-roles.js'
import { isInPackage } from '../../../core/project/package-files.js'
import type { Passage } from './references.js'
import { tailwindConfigOf, USUAL_CONFIGS } from './tailwind-config.js'

const CONTENT = '"index.html,src/**/*.{riot,js}"'

function commandFor(version: string, input: string, target: string, config?: string): string {
  const [major = 0, minor = 0] = version.split('.').map(Number)
  const packages = `tailwindcss@${version}${major < 4 ? '' : ` @tailwindcss/cli@${version}`}`
  // The CLI of the oldest versions writes every class.
  const given =
    major === 1 || (major === 2 && minor < 2)
      ? `build ${input} -o ${target}`
      : `-i ${input} -o ${target}${major < 4 ? ` --${major < 3 ? 'purge' : 'content'} ${CONTENT}` : ''}`
  const named = config && !USUAL_CONFIGS.includes(config) ? ` -c ${config}` : ''
  return `npm install --no-save --prefix . ${packages} && npx tailwindcss ${given}${named}`
}

export function keepInput({ project, source, target, parts, tailwindInput }: Passage): void {
  const input = freePath(project, `${withExtension(target, '')}.tailwind`, '.css')
  project.write(input, tailwindInput!, source)
  project.serve(input)
  const config = tailwindConfigOf(project)
  for (const file of [...parts, ...(config ? [config] : [])])
    if (project.has(file) && !isInPackage(file) && !/\.(s[ac]ss|less)$/.test(file)) project.serve(file)
  const command = commandFor(project.versionOf('tailwindcss')!, input, target, config)
  project.report('tailwind-generated', { file: source }, `To make ${target} again, run \`${command}\``)
}
