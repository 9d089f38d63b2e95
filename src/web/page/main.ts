// The entry point of the page: it shows the view that the state names, and keeps the masthead in step.
import './styles/base.css';
import './styles/composer.css';
import './styles/results.css';
import './styles/counts.css';
import './styles/effects.css';
import type { Overview } from '../answers.js';
import { ALL_CORPORA, type State, VIEWS, type View } from '../state.js';
import { ask } from './api.js';
import { byId, element } from './dom.js';
import { errorBox } from './remarks.js';
import { rewriteScreen } from './rewrite-screen.js';
import { currentState, FROM_THE_START, followState, go, linkTo } from './route.js';
import type { Screen } from './screen.js';
import { searchScreen } from './search-screen.js';
import { tableScreen } from './table-screen.js';
import { loadVocabulary } from './vocabulary.js';

/** Sets up the choice of corpus. Gives the function that makes the masthead follow the state. */
function masthead({ corpora, basic }: Overview): (state: State) => void {
  const [menu, box] = [byId<HTMLSelectElement>('corpus'), byId<HTMLInputElement>('basic')];
  menu.append(...corpora.map((name) => element('option', { value: name }, name)));
  if (corpora.length > 1) menu.append(element('option', { value: ALL_CORPORA }, 'all corpora together'));
  menu.addEventListener('change', () => go({ ...FROM_THE_START, corpus: menu.value }));
  box.addEventListener('change', () => go({ ...FROM_THE_START, basic: box.checked }));
  box.disabled = basic;
  return (state) => {
    const { corpus = corpora[0] } = state;
    menu.value = corpus;
    box.checked = basic || state.basic;
    byId('scope').hidden = state.view === 'table';
    for (const view of VIEWS) {
      const tab = byId<HTMLAnchorElement>(`${view}-tab`);
      tab.href = linkTo({ view, page: 1 });
      tab.ariaCurrent = view === state.view ? 'page' : null;
    }
    const subject = state.view === 'table' ? [] : [menu.selectedOptions[0]?.text ?? corpus];
    document.title = [byId(`${state.view}-tab`).textContent, ...subject, 'grewts'].join(' · ');
    void loadVocabulary(corpus);
  };
}

async function start(): Promise<void> {
  const overview = await ask('overview');
  await loadVocabulary(currentState().corpus ?? overview.corpora[0]);
  const updateMasthead = masthead(overview);
  const screens: Record<View, Screen> = {
    search: searchScreen(overview),
    table: tableScreen(overview),
    rewrite: rewriteScreen(),
  };
  const shown = new Map<View, State>();
  followState((state, afresh) => {
    const left = VIEWS.some((view) => view !== state.view && byId(view).contains(document.activeElement));
    updateMasthead(state);
    for (const view of VIEWS) {
      byId(view).hidden = view !== state.view;
      screens[view].leave();
    }
    if (left) {
      // The focus was in a view that is now hidden.
      byId(state.view).focus({ preventScroll: true });
      scrollTo(0, 0);
    }
    void screens[state.view].show(state, shown.get(state.view), afresh);
    shown.set(state.view, state);
  });
}

start().catch((error) => byId('failure').append(errorBox(error)));
