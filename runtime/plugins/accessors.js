/** Riot reads every member of a tag before it has props, so getters come wrapped in `accessors`. This unwraps them. */
export const accessors = (tag) => void Object.defineProperties(tag, Object.getOwnPropertyDescriptors(tag.accessors))
