#!/usr/bin/env node
// Starts the bundle from the bytecode that the build left beside it, which spares a fifth of a short run.
// V8 ignores bytecode from another version, and then compiles as usual.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const [filename, cache] = ['main.cjs', 'main.cache'].map((name) => join(__dirname, name));
const script = new Script(readFileSync(filename, 'utf8'), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
script.runInThisContext()(require, __filename);
module.exports = script;
