module.exports = require('./whole-program.cjs')('jsx-to-riot', __filename)
