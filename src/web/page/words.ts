import { counted, percentage } from '../../text.js';

export const figure = (count: number): string => count.toLocaleString('en');

/** `1,204 matches`. */
export function amount(count: number, noun: string, plural?: string): string {
  return counted(count, noun, plural).replace(/^\d+/, figure(count));
}

/** A share that is not nothing, or not all, never rounds to either. */
export function shareText(count: number, total: number): string {
  const rounded = percentage(count, total);
  if (rounded === '0.0%' && count > 0) return '<0.1%';
  return rounded === '100.0%' && count < total ? '>99.9%' : rounded;
}

/** Messages are worded to follow `error:`, and here they stand alone. A name such as `1=mod` keeps its spelling. */
export function sentenceCase(message: string): string {
  const opened = message.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
  return /[.?]$/.test(opened) ? opened : `${opened}.`;
}
