// Runs a count on a text and a search in an index, then saves the bytecode of all that they needed.
const { execFileSync } = require('node:child_process');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const [scanned, indexed] = ['corpora/sample-ud.conllu', 'corpora/sample-sud.conllu'];
process.env.GREWTS_CACHE = mkdtempSync(join(tmpdir(), 'grewts-warm-'));
process.on('exit', () => rmSync(process.env.GREWTS_CACHE, { recursive: true }));
execFileSync(process.execPath, ['dist/cli.cjs', 'index', indexed]);

process.argv.splice(2, 0, 'search', '2rep-cons-r', scanned, '--count', '--key', 'DEP1.upos');
const { script, saveWithPackage } = require('../dist/cli.cjs');
process.once('beforeExit', () => {
  process.argv.splice(3, Number.POSITIVE_INFINITY, 'pattern { V [lemma="lend"]; V -[subj]-> S }', indexed);
  script.runInThisContext()(require, require.resolve('../dist/cli.cjs'));
});
process.on('exit', saveWithPackage);
