// Instances that an outlet can show, and the simplest of them: a function component.
import { Instance } from '../hooks/instance.js'
import { markersBefore } from '../plugins/node-ranges.js'
import { withDefaults } from '../plugins/props.js'
import { Outlet } from './outlet.js'

/** @import { Component, Markup } from '../hooks/elements.js' */
/** @import { NodeRange } from '../plugins/node-ranges.js' */

/** An instance that is also a view: it has a run of nodes in the page, and takes its props from an element. */
export class ViewInstance extends Instance {
  /**
   * For the root of an app, the element that it is mounted in.
   * @type {Element | null}
   */
  container = null

  /** @param {NodeRange} range */
  constructor({ start, end }) {
    super()
    this.start = start
    this.end = end
  }

  firstNode() {
    return this.start
  }

  /** @param {Pick<Markup, 'props'>} markup */
  update({ props }) {
    this.refresh(props)
  }
}

/** A component that is a function from props to what it shows. */
export class FunctionInstance extends ViewInstance {
  /**
   * @param {Component} type
   * @param {ChildNode} before
   */
  constructor(type, before) {
    super(markersBefore(before))
    this.type = type
    this.sameProps = type.sameProps
    this.outlet = new Outlet(this.end)
  }

  /** React left an updater to the next render, unless an update had come by since the last. MUI's ripples count on it. */
  get defersUpdaters() {
    return this.cells.some((cell) => Reflect.get(cell, 'changedInPass') === this.parent?.lastPass)
  }

  render() {
    const { type, given = {} } = this
    const content = this.callUntilStable(() => type(withDefaults(given, type.defaultProps)))
    // As in React, an update that ends with the state that it began with goes no further.
    if (!this.hasNews) {
      for (const effect of this.ownEffects()) effect.takeDue()
      return false
    }
    this.hasNews = false
    this.outlet.update(content)
    return true
  }

  unmount() {
    super.unmount()
    this.outlet.unmount()
  }
}
