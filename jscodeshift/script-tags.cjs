module.exports = require('./whole-program.cjs')('script-tags', __filename)
