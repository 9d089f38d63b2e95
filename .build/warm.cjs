// Runs one search, then saves the bytecode of all that it needed.
const { writeFileSync } = require('node:fs');

process.argv.splice(2, 0, 'search', '2rep-cons-r', 'corpora/sample-ud.conllu', '--count', '--key', 'DEP1.upos');
const script = require('../dist/cli.cjs');

process.on('exit', () => writeFileSync('dist/main.cache', script.createCachedData()));
