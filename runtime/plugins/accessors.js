// The getters and setters of a class. Riot reads every member of a tag before it has props, so a tag keeps them inside
// `accessors`, and this plugin moves them onto the tag. plugin-list.js is loaded to call it.
import './plugin-list.js'

/** @import { Tag } from './plugin-list.js' */

/** @param {Tag} tag */
export function accessors(tag) {
  Object.defineProperties(tag, Object.getOwnPropertyDescriptors(tag.accessors))
}
