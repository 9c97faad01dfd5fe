module.exports = require('./whole-program.cjs')('thunks-to-store', module.parent)
