/** The values of a list that may be a keyed collection of Immutable, whose iterator gives entries. */
export const valuesOf = (list) => (list?.valueSeq ? [...list.valueSeq()] : list)
