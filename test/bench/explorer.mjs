import { existsSync, readFileSync } from 'node:fs';
import { launch } from '../web/explorer.mjs';

/**
 * Times a search in a running explorer, from sending the request to having its exact total and its first page of trees.
 * Starting the server is not timed. No answer is cached, so every run reads the corpus; the first finds it cold.
 * `request` is a file, the name of a shipped pattern or the text of a request.
 */
export async function timeFirstPage({ program, corpus, request, runs }) {
  const explorer = await launch(program, [corpus, '--port', '0', '--timeout', '600']);
  try {
    const { examples } = await (await explorer.post('overview')).json();
    const shipped = examples.find(({ name }) => name === request.replace(/\.pat$/, ''))?.text;
    const text = existsSync(request) ? readFileSync(request, 'utf8') : (shipped ?? request);
    const seconds = [];
    let total;
    for (let run = 0; run < runs; run++) {
      const start = performance.now();
      const response = await explorer.post('search', { request: text });
      const answer = await response.json();
      seconds.push((performance.now() - start) / 1000);
      if (!response.ok) throw new Error(answer.reason);
      total = answer.totals.count;
      if (total > 0 && answer.items.length === 0) throw new Error('the first page is empty');
    }
    return { seconds, total };
  } finally {
    await explorer.stop();
  }
}
