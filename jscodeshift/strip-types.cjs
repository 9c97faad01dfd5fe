module.exports = require('./adapter.cjs')('strip-types')
