import type { NodePath } from '@babel/traverse'
import { callOf } from '../../core/analysis/store/functions.js'
import { linksOf, type Link } from '../../core/analysis/store/module-links.js'
import { Survey } from '../../core/analysis/store/survey.js'
import { copyHelper } from '../../core/packages/runtime-files.js'
import { keyOf } from '../../core/project/origins.js'
import { specifierTo } from '../../core/project/paths.js'
import { codeStyleOf, stringLiteral } from '../../core/syntax/code-style.js'
import type { Transform } from '../transform.js'
import { Applied, flattenMiddleware } from './middleware.js'
import { namesTaken, needForRedux } from './needs-redux.js'

/** They come with the store, for the user to apply if they wish. */
const OPTIONAL_MIDDLEWARE = ['store/store-crash-reporter.js', 'store/store-time-travel.js']
const LOGGER_OPTIONS = ['predicate', 'collapsed', 'stateTransformer', 'actionTransformer']

function redirect(survey: Survey, links: Link[], helper: string): void {
  for (const { from, node } of links) {
    const source = node.type === 'CallExpression' ? node.arguments[0] : 'source' in node && node.source
    const specifier = stringLiteral(specifierTo(from.path, helper), codeStyleOf(from))
    if (source) survey.editsAt(from.program).replaceNode(source, specifier)
  }
}

/** Whether the app asks no more of redux-logger than the store's own logger does. */
function loggerSuffices(survey: Survey, links: Link[], applied: Applied): boolean {
  const isKnown = (argument: NodePath): boolean => {
    const options = survey.valueOf(argument)
    return (
      options.isObjectExpression() && options.node.properties.every((item) => LOGGER_OPTIONS.includes(keyOf(item)!))
    )
  }
  return namesTaken(survey, links, 'redux-logger').every(({ what, use }) => {
    if (!use) return ['createLogger', 'logger', 'default'].includes(what)
    const call = callOf(use)
    if (what === 'createLogger') return !!call && call.get('arguments').every(isKnown) && applied.only(call)
    return what !== '*' && applied.only(use)
  })
}

/** Puts the store of runtime/store/store.js in the place of the redux package, for an app that needs no more than that. */
export const riotStore: Transform = (project) => {
  const survey = new Survey(project)
  const links = survey.mentioning('redux').flatMap((script) => linksOf(project, script))
  const linksTo = (name: string): Link[] => links.filter(({ specifier, file }) => !file && specifier === name)
  if (!links.length) return
  project.attempt(links[0]!.from.path, () => {
    const need = needForRedux(survey, links)
    if (need) return project.report('redux-kept', need.place, `The app keeps Redux, since it uses ${need.what}.`)
    if (!linksTo('redux').length) return

    const applied = new Applied(survey)
    flattenMiddleware(survey, applied)
    redirect(survey, linksTo('redux'), copyHelper(project, 'store/store.js'))
    const logger = copyHelper(project, 'store/store-logger.js')
    for (const name of OPTIONAL_MIDDLEWARE) copyHelper(project, name)
    if (loggerSuffices(survey, linksTo('redux-logger'), applied)) redirect(survey, linksTo('redux-logger'), logger)
    survey.commit()
  })
}
