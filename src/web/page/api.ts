import { GrewtsError } from '../../error.js';
import type { Answers, Download, Remark } from '../answers.js';

async function post(topic: string, fields: URLSearchParams | undefined, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(`api/${topic}`, { method: 'POST', body: fields, signal }).catch(() => {
    throw new GrewtsError('the explorer does not answer', {}, 'Start grewts serve again, and then try once more.');
  });
  if (response.ok) return response;
  const { reason, place, hint }: Remark = await response.json();
  throw new GrewtsError(reason, place, hint);
}

/** Aborting closes the connection, which makes the server stop the work. */
export async function ask<Topic extends keyof Answers>(
  topic: Topic,
  fields?: URLSearchParams,
  signal?: AbortSignal,
): Promise<Answers[Topic]> {
  return (await post(topic, fields, signal)).json();
}

export async function fetchFile(name: Download, fields: URLSearchParams): Promise<Blob> {
  return (await post(name, fields)).blob().catch(() => {
    throw new GrewtsError('the download broke off, so nothing was saved', {}, 'The terminal of grewts serve says why.');
  });
}
