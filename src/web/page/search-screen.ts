import type { Answers, Download, Overview } from '../answers.js';
import { type State, writeState } from '../state.js';
import { fetchFile } from './api.js';
import { clusterName, clusterTable, omissions } from './clusters.js';
import { byId, type Child, element, refill } from './dom.js';
import { hitCard } from './hit.js';
import { Outlet } from './outlet.js';
import { Pages, pager } from './pages.js';
import { reportBoxes } from './remarks.js';
import { FROM_THE_START, linkTo } from './route.js';
import { rowChooser } from './rows.js';
import { saveButton } from './save.js';
import type { Screen } from './screen.js';
import { searchForm } from './search-form.js';
import { amount, figure } from './words.js';

type Totals = Required<Answers['search']>['totals'];

const INVITATION = ' Write a request, or choose an example, to search them.';

const isBrowsing = ({ request, keys }: State): boolean => request.trim() === '' && keys.length === 0;

function summary({ count, sentences, read }: Totals, state: State): Child[] {
  if (isBrowsing(state)) return [element('strong', {}, amount(read, 'sentence')), read > 0 && INVITATION];
  const cluster = clusterName(state.keys, [state.row, state.column]);
  const whole = { class: 'chip', href: linkTo(FROM_THE_START), title: 'Show all the matches' };
  return [
    element('strong', {}, amount(count, 'match', 'matches')),
    ` in ${count === 0 ? '' : `${figure(sentences)} of `}${amount(read, 'sentence')} `,
    cluster !== '' && element('a', whole, element('bdi', {}, cluster)),
  ];
}

function exportButtons({ count, grid }: Totals, fields: URLSearchParams, trouble: HTMLElement): Child[] {
  const offer = (label: string, name: Download): Child =>
    saveButton(label, name, () => fetchFile(name, fields), trouble);
  if (count === 0) return [];
  return [
    element('span', { class: 'where' }, 'Export'),
    offer('CSV', 'matches.csv'),
    offer('CoNLL-U', 'matches.conllu'),
    grid !== undefined && offer('Counts', 'counts.csv'),
  ];
}

export function searchScreen({ examples }: Overview): Screen {
  const updateForm = searchForm(examples);
  const outlet = new Outlet(byId('search-outlet'));
  const pages = new Pages('search', outlet, 'Searching…');
  const [notes, matches] = [element('div'), element('div', { class: 'matches' })];
  const [scroller, omitted] = [element('div', { class: 'scroller' }), element('div')];
  const clusters = element('aside', { class: 'clusters', 'aria-label': 'Clusters' }, scroller, omitted);
  const layout = element('div', { class: 'layout' }, clusters, matches);
  return {
    async show(state, before, afresh) {
      updateForm(state, before);
      const { corpus, basic, request, keys, row, column, page } = state;
      const question = { corpus, basic, request, keys, row, column };
      const answer = await pages.load(question, page, afresh);
      if (answer === undefined) return;
      const { items, totals } = answer;
      const { grid, count } = totals;
      const trouble = element('div');
      refill(notes, trouble, ...reportBoxes(totals));
      clusters.hidden = grid === undefined || grid.total === 0;
      layout.dataset.keys = String(clusters.hidden ? 0 : keys.length);
      refill(scroller, grid && clusterTable(grid, state));
      refill(omitted, grid && omissions(grid));
      const nothing = totals.read === 0 ? 'This corpus has no sentence.' : 'Nothing matches.';
      refill(
        matches,
        count === 0
          ? element('p', { class: 'empty' }, nothing)
          : element('div', { class: 'tools' }, rowChooser(state.show), pager(page, count)),
        ...items.map((hit) => hitCard(hit, state)),
        pager(page, count),
      );
      outlet.show(summary(totals, state), exportButtons(totals, writeState(question), trouble), [notes, layout]);
      if (keys.length === 1 && clusters.contains(document.activeElement)) outlet.rewind(false);
    },
    leave: () => outlet.cancel(),
  };
}
