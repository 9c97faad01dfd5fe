import { describe, expect, test } from 'vitest'
import { loadScheduler, microtasks } from '../../support/scheduler.js'

/** A scheduler whose draw phase logs what was due, and then calls its `onDrawn`. */
async function setUp(settings) {
  const scheduler = await loadScheduler(settings)
  const { queue, onPhase, batch } = scheduler
  const log = []
  onPhase('draw', () => {
    const due = [...queue.due]
    queue.due.clear()
    for (const item of due) {
      log.push(`draw ${item.name}`)
      item.onDrawn?.()
    }
  })
  const change = (item) => batch(() => queue.due.add(item))
  const logs = (line) => () => log.push(line)
  return { ...scheduler, log, logs, change }
}

describe('a flush', () => {
  const PHASES = ['effects', 'beforeDraw', 'afterDraw', 'commit', 'settle']

  test.each([
    ['in their order', PHASES],
    ['backwards', PHASES.toReversed()],
  ])('keeps the order of its phases when they were joined %s', async (_, phases) => {
    const { onPhase, later, flush, change, log, logs } = await setUp()
    for (const phase of phases) onPhase(phase, logs(phase))
    change({ name: 'a', onDrawn: () => later(logs('layout')) })
    flush()
    expect(log).toEqual(['effects', 'beforeDraw', 'draw a', 'afterDraw', 'commit', 'layout', 'settle'])
  })

  test('starts over for a change of its layout phase, and settles once', async () => {
    const { onPhase, later, flush, change, log, logs } = await setUp()
    onPhase('settle', logs('settle'))
    change({ name: 'a', onDrawn: () => later(() => change({ name: 'b' })) })
    flush()
    expect(log).toEqual(['draw a', 'draw b', 'settle'])
  })

  test('does not start inside another', async () => {
    const { flush, change, log } = await setUp()
    function onDrawn() {
      change({ name: 'b' })
      flush()
      log.push('a is done')
    }
    change({ name: 'a', onDrawn })
    flush()
    expect(log).toEqual(['draw a', 'a is done', 'draw b'])
  })

  test('starts at the layout phase after tags were drawn outside it', async () => {
    const { onPhase, finishDrawing, later, change, log, logs } = await setUp()
    onPhase('beforeDraw', logs('beforeDraw'))
    later(logs('layout'))
    change({ name: 'a' })
    finishDrawing()
    await microtasks()
    expect(log).toEqual(['layout', 'beforeDraw', 'draw a'])
  })

  test('throws when updates keep causing each other', async () => {
    const { flush, change } = await setUp()
    const item = { name: 'a', onDrawn: () => change(item) }
    change(item)
    expect(flush).toThrow('Update loop')
  })

  test('that throws leaves the scheduler ready for the next', async () => {
    const { queue, flush, change, log } = await setUp()
    change({ name: 'a', onDrawn: () => JSON.parse('{') })
    expect(flush).toThrow(SyntaxError)
    expect(queue).toMatchObject({ holds: 0, isFlushing: false, updating: null })
    change({ name: 'b' })
    flush()
    expect(log).toEqual(['draw a', 'draw b'])
  })

  test('runs layout work through the component that queued it', async () => {
    const { queue, later, flush, log, logs } = await setUp()
    queue.owner = { runOwn: (work) => log.push('owner') && work() }
    later(logs('owned'))
    queue.owner = undefined
    later(logs('free'))
    flush()
    expect(log).toEqual(['owner', 'owned', 'free'])
  })
})

describe('a change', () => {
  test.each([16, 19])('in a handler is drawn once, after the handler (React %i)', async (reactVersion) => {
    const { inHandler, change, log } = await setUp({ reactVersion })
    const item = { name: 'a' }
    inHandler(() => [item, item].forEach(change))
    expect(log).toEqual([])
    await microtasks()
    expect(log).toEqual(['draw a'])
  })

  test('elsewhere waits for the next task, if all is batched', async () => {
    const { nextTask, change, log } = await setUp()
    change({ name: 'a' })
    await microtasks()
    expect(log).toEqual([])
    await nextTask()
    expect(log).toEqual(['draw a'])
  })

  test('elsewhere is drawn at once, if not', async () => {
    const { change, log } = await setUp({ reactVersion: 18, alwaysBatch: false })
    change({ name: 'a' })
    expect(log).toEqual(['draw a'])
  })

  test('in a batch waits for the end of the outermost one, even if that throws', async () => {
    const { batch, change, log } = await setUp({ reactVersion: 16 })
    function work() {
      batch(() => change({ name: 'a' }))
      log.push('inner batch is done')
      throw new Error('Broken')
    }
    expect(() => batch(work)).toThrow('Broken')
    expect(log).toEqual(['inner batch is done', 'draw a'])
  })

  test('that is urgent does not wait for a task', async () => {
    const { onQuestion, change, log } = await setUp()
    onQuestion('isUrgent', () => false)
    onQuestion('isUrgent', () => true)
    change({ name: 'a' })
    await microtasks()
    expect(log).toEqual(['draw a'])
  })

  test('in a foreign listener is timed as one outside a handler', async () => {
    const { onQuestion, inHandler, change, log } = await setUp({ reactVersion: 16 })
    onQuestion('isForeign', () => true)
    inHandler(() => change({ name: 'a' }))
    expect(log).toEqual(['draw a'])
  })

  test('waits while its event has further handlers to reach', async () => {
    const { onQuestion, flushAfterEvent, inHandler, change, log } = await setUp()
    let isBubbling = true
    onQuestion('delaysFlush', () => isBubbling)
    inHandler(() => change({ name: 'a' }))
    await microtasks()
    expect(log).toEqual([])
    isBubbling = false
    flushAfterEvent()
    await microtasks()
    expect(log).toEqual(['draw a'])
  })

  test('is left to whoever takes its flush over', async () => {
    const { onQuestion, flush, nextTask, change, log } = await setUp({ reactVersion: 16 })
    onQuestion('takesOverFlush', () => true)
    change({ name: 'a' })
    await nextTask()
    expect(log).toEqual([])
    flush()
    expect(log).toEqual(['draw a'])
  })
})

describe('effects', () => {
  /** Adds `withEffect(name)`: an item that queues a clean-up and an effect when it is drawn. */
  async function setUpEffects(settings) {
    const scheduler = await setUp(settings)
    const { addWork, logs } = scheduler
    const { queues, cleanUpsBeforeRerun } = await import('../../../runtime/plugins/effect-queues.js')
    const withEffect = (name) => ({
      name,
      onDrawn() {
        addWork(cleanUpsBeforeRerun, logs(`clean up ${name}`))
        addWork(queues.passive, logs(`effect ${name}`))
      },
    })
    return { ...scheduler, queues, withEffect }
  }

  test.each([
    [16, ['clean up a', 'effect a', 'clean up b', 'effect b']],
    [17, ['clean up a', 'clean up b', 'effect a', 'effect b']],
  ])('wait for the next task, and are cleaned up as in React %i', async (reactVersion, order) => {
    const { inHandler, nextTask, change, withEffect, log } = await setUpEffects({ reactVersion })
    inHandler(() => ['a', 'b'].map(withEffect).forEach(change))
    await microtasks()
    expect(log.splice(0)).toEqual(['draw a', 'draw b'])
    await nextTask()
    expect(log).toEqual(order)
  })

  test('of a handler run at once, if all is batched', async () => {
    const { inHandler, change, withEffect, log } = await setUpEffects()
    inHandler(() => change(withEffect('a')))
    await microtasks()
    expect(log).toEqual(['draw a', 'clean up a', 'effect a'])
  })

  test('that are left run before the next update', async () => {
    const { change, withEffect, log } = await setUpEffects({ reactVersion: 17 })
    change(withEffect('a'))
    change({ name: 'b' })
    expect(log).toEqual(['draw a', 'clean up a', 'effect a', 'draw b'])
  })

  test('have their own changes drawn after the last of them, and then ask for no more tasks', async () => {
    const { addWork, queues, nextTask, tasks, change, log, logs } = await setUpEffects({ reactVersion: 17 })
    addWork(queues.passive, () => change({ name: 'a' }))
    addWork(queues.passive, logs('second effect'))
    await nextTask()
    expect(log).toEqual(['second effect', 'draw a'])
    expect(tasks).toEqual([])
  })
})

describe('the tree of instances', () => {
  async function setUpTree() {
    const scheduler = await loadScheduler()
    const tree = await import('../../../runtime/hooks/scheduler.js')
    const log = []
    const root = { refresh: () => log.push('refresh') }
    return { ...scheduler, ...tree, log, root }
  }

  test('is refreshed once from its root, which leads to all that is marked', async () => {
    const { schedule, flush, root, log } = await setUpTree()
    const middle = { parent: root }
    const [first, second, gone] = [{ parent: middle }, { parent: middle }, { parent: middle, isGone: true }]
    for (const instance of [first, second, gone]) schedule(instance)
    flush()
    expect(log).toEqual(['refresh'])
    expect([...root.markedChildren]).toEqual([middle])
    expect([...middle.markedChildren]).toEqual([first, second])
    expect([middle, first, second].map(({ isMarked }) => Boolean(isMarked))).toEqual([false, true, true])
  })

  test('is drawn by flushSync inside a batch, which then holds as before', async () => {
    const { schedule, batch, flushSync, flush, root, log } = await setUpTree()
    batch(() => {
      flushSync(() => schedule(root))
      expect(log.splice(0)).toEqual(['refresh'])
      schedule(root)
      flush()
      expect(log).toEqual([])
    })
    await microtasks()
    expect(log).toEqual(['refresh'])
  })

  test('throws when errors keep asking for another pass', async () => {
    const { schedule, passAgain, flush, root } = await setUpTree()
    root.refresh = () => {
      schedule(root)
      passAgain()
    }
    schedule(root)
    expect(flush).toThrow('Maximum update depth exceeded.')
  })
})
