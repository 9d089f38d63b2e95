/** The cells of the syntactic words of each sentence of a CoNLL-U text. */
export const sentencesIn = (text) =>
  text
    .trim()
    .split(/\r?\n\r?\n/)
    .map((block) => block.split(/\r?\n/).flatMap((line) => (/^\d+\t/.test(line) ? [line.split('\t')] : [])));
