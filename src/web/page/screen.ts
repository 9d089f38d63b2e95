import type { State } from '../state.js';

/** One of the page's views. */
export interface Screen {
  /** `before` is the state that it was last given, so that it can leave alone what the user is still typing. */
  show(state: State, before: State | undefined, afresh: boolean): Promise<void>;
  /** Stops waiting for the server. */
  leave(): void;
}
