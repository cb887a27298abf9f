import { applyEdits, type Edit } from '../brief/edits.js';
import type { Brief } from '../brief/schema/brief.js';
import type { Finding } from '../checks/rule.js';
import type { Agents, Draft } from './agents.js';

// Each fix costs a whole check. Any that are left are offered again afterwards.
const MOST_FIXES = 40;

/** A fix that comes with a preview rewrites the author's words, and is accepted on its own. */
export function hasSafeFix({ fix, waiver }: Finding): boolean {
  return fix !== undefined && fix.preview === undefined && waiver === undefined;
}

/** Applies one safe fix at a time and checks again, since a fix can move what the next one points at. */
export async function fixAllSafe(
  agents: Agents,
  draft: Draft,
): Promise<{ edits: Edit[]; brief: Brief; count: number }> {
  const tried = new Set<string>();
  const edits: Edit[] = [];
  let { brief } = draft;
  let [count, fewest] = [0, Infinity];
  for (; count < MOST_FIXES; count++) {
    const { uncapped } = await agents.review({ ...draft, brief });
    const fixable = uncapped.filter(hasSafeFix);
    // When one of several identical findings goes, the next takes its id.
    if (fixable.length < fewest) tried.delete([...tried].at(-1) ?? '');
    fewest = Math.min(fewest, fixable.length);
    const next = fixable.find(({ id }) => !tried.has(id));
    if (!next?.fix) break;
    tried.add(next.id);
    edits.push(...next.fix.edits);
    brief = applyEdits(brief, next.fix.edits);
  }
  return { edits, brief, count };
}
