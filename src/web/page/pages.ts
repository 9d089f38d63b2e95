// Long lists of results come a page at a time.
import type { Answers } from '../answers.js';
import { PAGE_SIZE, type State, writeState } from '../state.js';
import { ask } from './api.js';
import { type Child, element } from './dom.js';
import type { Outlet } from './outlet.js';
import { go, linkTo } from './route.js';
import { figure } from './words.js';

type PagedTopic = 'search' | 'rewrite';
type Loaded<Topic extends PagedTopic> = Answers[Topic] & { totals: NonNullable<Answers[Topic]['totals']> };

const lastPage = (count: number): number => Math.max(1, Math.ceil(count / PAGE_SIZE));

/** Asks for no more than it lacks: nothing for the page that it has, and no totals for another page of the same list. */
export class Pages<Topic extends PagedTopic> {
  private readonly topic: Topic;
  private readonly outlet: Outlet;
  private readonly doing: string;
  private last: { list: string; page: number; answer: Loaded<Topic> } | undefined;

  constructor(topic: Topic, outlet: Outlet, doing: string) {
    this.topic = topic;
    this.outlet = outlet;
    this.doing = doing;
  }

  /** `question` is the part of the state that settles the list. */
  async load(question: Partial<State>, page: number, afresh: boolean): Promise<Loaded<Topic> | undefined> {
    const list = writeState(question).toString();
    const known = !afresh && this.last?.list === list ? this.last : undefined;
    if (known?.page === page) return known.answer;
    const fields = writeState({ ...question, page });
    if (known !== undefined) fields.set('totals', 'no');
    const fresh = await this.outlet.load(this.doing, (signal) => ask(this.topic, fields, signal));
    if (fresh === undefined) return undefined;
    const answer = { ...known?.answer, ...fresh } as Loaded<Topic>;
    this.last = { list, page, answer };
    const last = lastPage(answer.totals.count);
    if (page > last) return void go({ page: last }, { replace: true });
    if (known !== undefined) this.outlet.rewind(true);
    return answer;
  }
}

export function pager(page: number, count: number): Child {
  const last = lastPage(count);
  if (last === 1) return false;
  const link = (sign: string, title: string, to: number): HTMLElement =>
    to === page || to < 1 || to > last
      ? element('span', { class: 'button', 'aria-hidden': 'true' }, sign)
      : element('a', { class: 'button', href: linkTo({ page: to }), title, 'aria-label': title }, sign);
  const range = `${figure((page - 1) * PAGE_SIZE + 1)}–${figure(Math.min(count, page * PAGE_SIZE))} of ${figure(count)}`;
  return element(
    'nav',
    { class: 'pager', 'aria-label': 'Pages' },
    link('«', 'First page', 1),
    link('‹', 'Previous page', page - 1),
    element('span', { class: 'range' }, range),
    link('›', 'Next page', page + 1),
    link('»', 'Last page', last),
  );
}
