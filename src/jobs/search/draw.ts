import { nodeProperty } from '../../match/terms.js';
import type { Picture } from '../../render/tree/picture.js';
import { pictureOf } from '../../render/tree/picture-of.js';
import type { Job } from '../../run/job.js';
import { remoteness } from '../../suggest.js';

export interface DrawSettings {
  /** None for the first sentence. */
  id?: string;
  show: string[];
}

/** Finds the sentences with a given sent_id, and notes the ids that are like it. */
export function create({ id, show }: DrawSettings): Job<{ pictures: Picture[]; near: string[] }> {
  const rows = show.map((name) => nodeProperty(name, {}));
  const [pictures, near]: [Picture[], string[]] = [[], []];
  return {
    sentence(reader) {
      const own = reader.id();
      if (id === undefined || own === id) pictures.push(pictureOf(reader.view, { id: own, show: rows }));
      else if (near.length < 20 && remoteness(id, own) < 2) near.push(own);
    },
    isFull: () => pictures.length > 0,
    take: () => ({ pictures: pictures.splice(0), near: near.splice(0) }),
  };
}
