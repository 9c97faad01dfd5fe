module.exports = require('./adapter.cjs')('object-spread')
