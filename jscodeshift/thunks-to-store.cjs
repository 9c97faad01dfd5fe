module.exports = require('./whole-program.cjs')('thunks-to-store', __filename)
