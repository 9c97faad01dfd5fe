module.exports = require('./whole-program.cjs')('imports-to-iife', module.parent)
