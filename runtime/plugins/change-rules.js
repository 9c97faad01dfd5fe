/**
 * Every setter of state makes its change through `inTurn`, which default-lane.js replaces.
 * @type {{ inTurn: (change: () => void) => void }}
 */
export const changeRules = { inTurn: (change) => change() }
