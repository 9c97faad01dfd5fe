// Does to an element what a step says, as a user would.
import type { ElementHandle, Page } from 'playwright-core'
import type { Step } from './scenario.js'

// Nothing moves while the clock stands still, so there is nothing to wait for.
const AT_ONCE = { force: true }

/** Lets the app answer what has just been done, as it could before a person's next move. No time passes on its clock. */
const pause = (page: Page): Promise<void> => page.evaluate(() => window.riotMigrateProbe.settle())

/** Says whether the caret still has to be placed. */
async function takeFocus(field: HTMLInputElement): Promise<boolean> {
  if (field === document.activeElement) return false
  field.focus()
  await window.riotMigrateProbe.settle()
  // Where the caret starts in such a field depends on how its value was set, and no script can place it.
  if (/^(number|email)$/.test(field.type)) return field.value !== ''
  if (typeof field.selectionStart === 'number') field.setSelectionRange(0, 0)
  return false
}

async function type(page: Page, element: ElementHandle, text: string): Promise<void> {
  if (await element.evaluate(takeFocus)) await page.keyboard.press('End')
  await page.keyboard.type(text)
}

/** Moves the pointer to the element and lets the hover be drawn, before a button goes down wherever it is then. */
async function click(
  page: Page,
  element: ElementHandle,
  options: { button?: 'right'; clickCount?: number },
): Promise<void> {
  await element.hover(AT_ONCE)
  await pause(page)
  for (let clickCount = 1; clickCount <= (options.clickCount ?? 1); clickCount++) {
    await page.mouse.down({ ...options, clickCount })
    await pause(page)
    await page.mouse.up({ ...options, clickCount })
  }
}

async function drag(page: Page, from: ElementHandle, to: ElementHandle): Promise<void> {
  await from.hover(AT_ONCE)
  await page.mouse.down()
  try {
    // The first move only starts the drag.
    for (let moves = 0; moves < 2; moves++) await to.hover(AT_ONCE)
  } finally {
    await page.mouse.up()
  }
}

function scrollToOtherEnd(element: Element): void {
  const scroller = element === document.body ? document.documentElement : element
  scroller.scrollTo({ top: scroller.scrollTop ? 0 : scroller.scrollHeight, behavior: 'instant' })
}

export async function actOn(page: Page, [element, other]: ElementHandle[], step: Step): Promise<void> {
  if (!element) return
  if ('click' in step) await click(page, element, {})
  else if ('dblclick' in step) await click(page, element, { clickCount: 2 })
  else if ('rightclick' in step) await click(page, element, { button: 'right' })
  else if ('hover' in step) await element.hover(AT_ONCE)
  else if ('scroll' in step) await element.evaluate(scrollToOtherEnd)
  else if ('drag' in step) await drag(page, element, other!)
  else if ('type' in step) await type(page, element, step.text)
  else if ('fill' in step) await element.fill(step.text, AT_ONCE)
  else if ('select' in step) await element.selectOption(step.value, { ...AT_ONCE, timeout: 5000 })
}
