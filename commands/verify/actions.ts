// Does to an element what a step says, as a user would.
import type { ElementHandle, Page } from 'playwright-core'
import type { Step } from './scenario.js'

// Nothing moves while the clock stands still, so there is nothing to wait for.
const AT_ONCE = { force: true }
/** React draws some changes in a later task. No hand is quick enough to click before that, and a race would not repeat. */
const BY_HAND = { ...AT_ONCE, delay: 5 }

async function type(page: Page, element: ElementHandle, text: string): Promise<void> {
  // Where the caret starts in such a field depends on how its value was set, and no script can place it.
  const hidesCaret = await element.evaluate(
    (field: HTMLInputElement) =>
      /^(number|email)$/.test(field.type) && field.value !== '' && field !== document.activeElement,
  )
  if (!hidesCaret) return element.type(text)
  await element.press('End')
  await page.keyboard.type(text)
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
  if ('click' in step) await element.click(BY_HAND)
  else if ('dblclick' in step) await element.dblclick(BY_HAND)
  else if ('rightclick' in step) await element.click({ ...BY_HAND, button: 'right' })
  else if ('hover' in step) await element.hover(AT_ONCE)
  else if ('scroll' in step) await element.evaluate(scrollToOtherEnd)
  else if ('drag' in step) await drag(page, element, other!)
  else if ('type' in step) await type(page, element, step.text)
  else if ('fill' in step) await element.fill(step.text, AT_ONCE)
  else if ('select' in step) await element.selectOption(step.value, { ...AT_ONCE, timeout: 5000 })
}
