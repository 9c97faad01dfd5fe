module.exports = require('./whole-program.cjs')('imports-to-iife', __filename)
