import type { NodePath } from '@babel/traverse'
import { Survey } from '../../core/analysis/store/survey.js'
import type { Transform } from '../transform.js'
import { StoreImports } from './app-store.js'
import { thunkMiddleware } from './middleware-order.js'
import type { Creator } from './model.js'
import { Plan } from './plan.js'
import { removeThunkMiddleware } from './remove-middleware.js'
import { rewrite } from './rewrite.js'
import { rewriteTests } from './rewrite-tests.js'
import { stillDispatched } from './still-dispatched.js'

function record(survey: Survey, plan: Plan, creator: Creator): void {
  const { name, fn, obstacle } = creator
  const { project } = survey
  const place = survey.placeOf(fn)
  project.findings.thunks.push({ ...project.locate(place), name, converted: !obstacle })
  if (!obstacle && plan.mayHaveUnseenUses(creator))
    project.report('thunk-uses-unseen', place, `${name} now takes the store, but no module that imports it was given.`)
  if (!obstacle || obstacle === plan.obstacleForAll) return
  const { file, line } = project.locate(survey.placeOf(obstacle.at))
  project.report('thunk-kept', place, `${name} stays a thunk: ${obstacle.reason} (${file}:${line}).`)
}

const noteMiddleware = (survey: Survey, at: NodePath, reason: string): void =>
  survey.project.report('thunk-middleware-kept', survey.placeOf(at), `redux-thunk stays in the store: ${reason}.`)

function convert(survey: Survey): void {
  const plan = new Plan(survey)
  for (const creator of plan.creators)
    // A function that only hands a thunk on, such as a callback, is no creator of the user's unless it converts.
    if (creator.thunks.length || !creator.obstacle) record(survey, plan, creator)

  const { obstacleForAll: obstacle } = plan
  if (obstacle)
    survey.project.report('thunk-kept', survey.placeOf(obstacle.at), `Every thunk stays as it is: ${obstacle.reason}.`)

  const isUnneeded = thunkMiddleware(survey).length > 0 && plan.creators.every(({ obstacle }) => !obstacle)
  const doubt = isUnneeded ? stillDispatched(survey, plan) : undefined
  if (doubt) noteMiddleware(survey, doubt, 'this may dispatch a function')

  const imports = plan.appStore && new StoreImports(survey, plan.appStore)
  rewrite(survey, plan, imports)
  rewriteTests(
    survey,
    plan.creators.filter((creator) => !creator.obstacle),
  )
  survey.commit()
  if (isUnneeded && !doubt) {
    const after = new Survey(survey.project)
    const stuck = removeThunkMiddleware(after)
    if (stuck) noteMiddleware(after, stuck, 'nothing needs it, but it is not in a plain list of middleware')
  }
  imports?.finishMove()
}

/** `dispatch(load(3))` becomes `load(store, 3)`, for each creator of which every use can be rewritten. */
export const thunksToStore: Transform = (project) => {
  const first = project.entries[0] ?? project.sources()[0]
  if (first) project.attempt(first, () => convert(new Survey(project)))
}
