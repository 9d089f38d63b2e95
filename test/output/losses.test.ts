// Commands whose output takes the place of something that they have read.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { grewts, output, program, scratch } from '../support/cli.js';
import { contents, graph, line, posix, RULES, sentences } from './support.js';

const TEXT = sentences(4);
const BROKEN = '1\tcut short\n\n';
const run = (at, text) => grewts(...line(at, text));
const shell = (at, script) =>
  spawnSync('sh', ['-c', script, 'sh', process.execPath, program], { cwd: at(), encoding: 'utf8' });

/** The command is refused with this message, and leaves everything as it was. */
async function refused(at, text, message) {
  const before = contents(at);
  const { status, stderr } = await run(at, text);
  expect(stderr).toMatch(message);
  expect([status, contents(at)]).toEqual([1, before]);
}

describe.runIf(posix)('a file that loses something is kept beside its replacement', () => {
  const LOSSES = [
    ['the enhanced graph', 'in.conllu', TEXT, 'transform --basic'],
    ['the sentences that have no result', 'in.conllu', TEXT, 'transform -grs @r.grs -strat never'],
    ['the column MISC', 'in.conllu', TEXT, 'transform -columns ID\tFORM\tLEMMA\tUPOS\tXPOS\tFEATS\tHEAD\tDEPREL\tDEPS'],
    [
      'the bytes whose encoding was guessed',
      'in.conllu',
      Buffer.from(TEXT.replace('cats', '\xe8esk\xfd'), 'latin1'),
      'annotate',
    ],
    [
      'the sentences that were skipped',
      'in.json',
      graph('a') + graph('bad', { order: ['9'] }),
      'annotate --skip-invalid',
    ],
    ['the field "code"', 'in.json', graph('a', { code: 'mine' }), 'annotate'],
  ];
  const WAYS = [
    '@w/NAME --in-place',
    '@w/NAME -o @w/NAME',
    '@w --out-dir @w',
    '@NAME -o @w/NAME',
    '@w/NAME -o @NAME',
    '@w --out-dir @alias',
  ];

  test.for(LOSSES)('%s', async ([loss, name, text, command]) => {
    for (const way of WAYS) {
      const at = scratch({ [`w/${name}`]: text, 'r.grs': RULES });
      fs.symlinkSync(`w/${name}`, at(name));
      fs.symlinkSync('w', at('alias'));
      const { status, stderr } = await run(at, `${command} ${way.replaceAll('NAME', name)}`);
      expect(stderr).toContain(`${name}.orig, since the new file lacks ${loss}`);
      expect([status, fs.readdirSync(at('w'))]).toEqual([0, [name, `${name}.orig`]]);
      expect(fs.readFileSync(at(`w/${name}.orig`))).toEqual(Buffer.from(text));
      expect(fs.readFileSync(at(`w/${name}`))).not.toEqual(Buffer.from(text));
    }
  });

  test('an earlier original stays, and no search of the folder finds either', async () => {
    const at = scratch({ 'in.conllu': TEXT, 'in.conllu.orig': 'earlier' });
    expect((await run(at, 'transform --basic --in-place --quiet @')).stderr).toContain('in.conllu.orig.2,');
    expect(contents(at)).toMatchObject({ 'in.conllu.orig': 'earlier', 'in.conllu.orig.2': TEXT });
    expect(output(await run(at, 'search --count pattern{X[upos=NOUN]} @'))).toBe('4\n');
  });

  test.for([
    ['"$@" transform --basic -o in.conllu <in.conllu', TEXT],
    ['cat in.conllu | "$@" transform --basic -o in.conllu', TEXT],
    ['cat other.conllu | "$@" transform --basic -o in.conllu', undefined],
  ])('through standard input, only if it is the file that was read: %s', ([script, kept]) => {
    const at = scratch({ 'in.conllu': TEXT, 'other.conllu': TEXT.replace('cats', 'dogs') });
    expect(shell(at, script).status).toBe(0);
    expect(contents(at)['in.conllu.orig']).toBe(kept);
  });

  test.for([
    ['cats ↦ [nsubj] % as in "cats sleep"\n', ['g.cdg', 'g.cdg.orig', 'in.conllu']],
    ['"%" ↦ [nsubj]\n', ['g.cdg', 'in.conllu']],
  ])('a grammar that is extended, only if it has comments: %s', async ([grammar, names]) => {
    const at = scratch({ 'in.conllu': TEXT, 'g.cdg': grammar });
    const { stderr } = await run(at, 'grammar learn @in.conllu --extend @g.cdg -o @g.cdg');
    expect(fs.readdirSync(at())).toEqual(names);
    expect(stderr.includes('lacks the comments')).toBe(names.includes('g.cdg.orig'));
  });

  test.for([
    ['transform --basic', TEXT.replace(/\d:\w+/g, '_')],
    ['annotate --skip-invalid', TEXT + BROKEN],
    ['annotate --encoding latin2', TEXT],
    ['transform -cupt', TEXT],
  ])('but nothing is kept where nothing is lost: %s', async ([command, text]) => {
    const at = scratch({ 'in.conllu': text });
    output(await run(at, `${command} @in.conllu -o @in.conllu`));
    expect(fs.readdirSync(at())).toEqual(['in.conllu']);
  });
});

describe.runIf(posix)('what a command has read is not replaced by accident', () => {
  function folder() {
    const at = scratch({
      'a.conllu': TEXT,
      'b.conllu': TEXT,
      'top.grs': 'include "r.grs"',
      'r.grs': 'rule main (lex from "words.lex") { pattern { X [form=lex.word] } commands { X.Seen = yes } }',
      'words.lex': 'word\ncats\n',
      'g.cdg': 'cats ↦ [nsubj]\nsleep ↦ [nsubj\\S]\n',
      'out/notes': '',
    });
    fs.symlinkSync('a.conllu', at('link.conllu'));
    fs.symlinkSync('../b.conllu', at('out/a.conllu'));
    fs.linkSync(at('words.lex'), at('hard'));
    return at;
  }

  test.for([
    'transform -grs @top.grs @a.conllu -o @top.grs',
    'transform -grs @top.grs @a.conllu -o @r.grs',
    'transform -grs @top.grs @a.conllu -o @words.lex',
    'transform -grs @top.grs @a.conllu -o @hard',
    'annotate @a.conllu @b.conllu --out-dir @out',
    'grammar learn @link.conllu -o @a.conllu',
    'grammar convert @g.cdg -o @g.cdg',
    'grammar parse @g.cdg @a.conllu -o @link.conllu',
  ])('%s', (text) => refused(folder(), text, /would replace this input|this name promises/));

  test('a shard, through a link', () =>
    refused(folder(), 'annotate @link.conllu --shard 0/4 -o @a.conllu', 'a shard cannot replace its input'));

  test('an empty name for --out-dir', () =>
    refused(folder(), 'annotate @a.conllu --out-dir=', '--out-dir needs the name of a folder'));

  test('one file under two names', () =>
    refused(folder(), 'annotate @a.conllu @link.conllu --in-place', 'written twice'));

  test('but a grammar that is extended may be', async () => {
    const at = folder();
    output(await run(at, 'grammar learn @a.conllu --extend @g.cdg -o @g.cdg'));
    expect(contents(at)['g.cdg']).toContain('@version');
  });
});

describe('a name gets what it promises, or a refusal', () => {
  test.for([
    ['annotate @in.conllu -o @out.json', /^\[\n\{/],
    ['transform @in.conllu -o @out.dot', /^digraph/],
    ['annotate @in.json -o @out.conllu', /^# sent_id = a\n1\tGo/],
    ['transform @in.conllu -o @out.txt', /^# sent_id = s1\n/],
    ['transform @in.conllu -o @out.json.gz', /^\[\n\{/],
    ['annotate @empty.conllu -o @out.gz', /^$/],
    ['grammar convert anbncn.cdg -o @out.cdg.gz', /↦/],
  ])('%s', async ([text, start]) => {
    const at = scratch({ 'in.conllu': TEXT, 'in.json': graph('a'), 'empty.conllu': '' });
    output(await run(at, text));
    const bytes = fs.readFileSync(line(at, text).at(-1));
    expect(String(text.endsWith('.gz') ? gunzipSync(bytes) : bytes)).toMatch(start);
  });

  test.for([
    'transform @in.conllu -json -o @out.conllu',
    'transform @in.conllu -cupt -o @out.json',
    'transform @in.conllu --patch -o @out.conllu',
    'annotate @in.conllu -o @out.conllu.xz',
    'annotate @in.conllu -o @out.txz',
    'annotate @in.conllu -o @out.cdg',
    'grammar learn @in.conllu -o @out.conllu',
    'grammar learn @in.conllu -o @out.dsg',
    'grammar convert anbncn.cdg --to dsg -o @out.cdg',
  ])('%s', (text) => refused(scratch({ 'in.conllu': TEXT }), text, 'this name promises'));

  test('a compressed grammar reads back', async () => {
    const at = scratch({ 'in.conllu': TEXT });
    output(await run(at, 'grammar learn @in.conllu -o @g.cdg.gz'));
    expect(output(await run(at, 'grammar parse @g.cdg.gz @in.conllu --recognize'))).toBe('yes\n'.repeat(4));
  });

  test.runIf(posix)('a link to a file that is not there yet stays a link', async () => {
    const at = scratch({ 'in.conllu': TEXT });
    fs.symlinkSync('new.conllu', at('link.conllu'));
    output(await run(at, 'transform @in.conllu -o @link.conllu'));
    expect(contents(at)['new.conllu']).toBe(TEXT);
  });
});

describe.runIf(posix)('standard output', () => {
  test.for(['annotate', 'search pattern{X[]}'])('a write that is cut short is a fault: %s', (command) => {
    const { status, stderr } = shell(
      scratch({ 'in.conllu': sentences(60) }),
      `ulimit -f 1; "$@" ${command} in.conllu >out`,
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining('stdout: the file would be larger')]);
  });

  test('/dev/stdout is written where the shell has got to', () => {
    const at = scratch({ 'in.conllu': TEXT });
    shell(at, '{ echo first; "$@" transform in.conllu -o /dev/stdout; echo last; } >out');
    expect(contents(at).out).toBe(`first\n${TEXT}last\n`);
  });

  test('is refused if it is added to an input', () => {
    const at = scratch({ 'in.conllu': TEXT });
    expect(shell(at, '"$@" annotate in.conllu >>in.conllu').stderr).toContain('would go into this input');
    expect(contents(at)).toEqual({ 'in.conllu': TEXT });
  });
});
