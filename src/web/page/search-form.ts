import type { Example } from '../answers.js';
import type { State } from '../state.js';
import { typedQuery } from '../typed.js';
import { byId, element } from './dom.js';
import { createEditor } from './editor/editor.js';
import { exampleMenu } from './examples.js';
import { likelyKeys } from './keys.js';
import { FROM_THE_START, go } from './route.js';

/** Sets up the request's editor and the keys. Gives the function that makes them follow the state. */
export function searchForm(examples: readonly Example[]): (state: State, before: State | undefined) => void {
  const inputs = ['first-key', 'second-key'].map((id) => byId<HTMLInputElement>(id));
  const submit = (): void => {
    const keys = inputs.map(({ value }) => value.trim()).filter((key) => key !== '');
    go({ ...FROM_THE_START, request: editor.text(), keys }, { afresh: true });
  };
  const editor = createEditor(byId('request-editor'), {
    label: 'Request',
    placeholder: 'For example: pattern { V [upos=VERB]; V -[obj]-> O }',
    action: 'search',
    check: typedQuery,
    submit,
  });
  byId('search-form').addEventListener('submit', (event) => {
    event.preventDefault();
    submit();
  });
  const suggestKeys = (): void =>
    byId('keys').replaceChildren(...likelyKeys(editor.text()).map((value) => element('option', { value })));
  for (const input of inputs) input.addEventListener('focus', suggestKeys);
  const selectExample = exampleMenu(byId('search-examples'), examples, (request) => {
    editor.setText(request);
    go({ ...FROM_THE_START, request, keys: [] });
  });
  return ({ request, keys }, before) => {
    selectExample(request);
    if (request === before?.request && keys.join('\n') === before.keys.join('\n')) return;
    editor.setText(request);
    for (const [at, input] of inputs.entries()) input.value = keys[at] ?? '';
  };
}
