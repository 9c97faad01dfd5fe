module.exports = require('./adapter.cjs')('jsx-to-create-element')
