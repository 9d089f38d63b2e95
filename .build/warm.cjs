// Runs one search, then saves the bytecode of all that it needed.
process.argv.splice(2, 0, 'search', '2rep-cons-r', 'corpora/sample-ud.conllu', '--count', '--key', 'DEP1.upos');
process.on('exit', require('../dist/cli.cjs').saveWithPackage);
