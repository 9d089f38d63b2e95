export { GrewtsError } from './error.js';
export type { SentenceGraph } from './graph/graph.js';
export { compileGrammar, type Grammar, learnGrammar } from './library/grammars.js';
export { compileRequest, type Matching, type Request } from './library/request.js';
export { annotate, compileRules, type Rules } from './library/rules.js';
export { parseSentences, readSentences, toConllu } from './library/sentences.js';
