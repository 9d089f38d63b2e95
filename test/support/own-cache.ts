// Gives a run of the tests a cache of its own, so that it neither reads nor fills the developer's.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'grewts-cache-'));
  process.env.GREWTS_CACHE = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
