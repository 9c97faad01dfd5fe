module.exports = require('./whole-program.cjs')('script-tags', module.parent)
