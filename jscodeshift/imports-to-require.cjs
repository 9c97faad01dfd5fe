module.exports = require('./adapter.cjs')('imports-to-require')
