// What a browser has in the place of `files.ts`: the same functions, which explain why they cannot work.
import { GrewtsError } from '../error.js';
import type * as files from './files.js';

function refuse(file: string, hint: string): never {
  throw new GrewtsError('files cannot be read in a browser', { file }, hint);
}

const FETCH = 'Fetch its text, and give that to parseSentences.';

export const readSentences: typeof files.readSentences = (path) => refuse(path, FETCH);
export const countIn: typeof files.countIn = async (_request, path) => refuse(path, FETCH);
export const readBeside: typeof files.readBeside = (path) =>
  refuse(path, 'Put its rules or its lexicon in the text itself.');
