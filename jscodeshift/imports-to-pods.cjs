module.exports = require('./whole-program.cjs')('imports-to-pods', __filename)
