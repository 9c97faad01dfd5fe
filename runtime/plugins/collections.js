// Lists from the package Immutable. The iterator of a keyed collection gives entries, where its `map` gave values.

/**
 * What `each` has to go through: the values of such a collection, or any other list as it is.
 * @param {{ valueSeq?: () => Iterable<unknown> } | null | undefined} list
 */
export const valuesOf = (list) => (list?.valueSeq ? [...list.valueSeq()] : list)
