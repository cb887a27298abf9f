import { countOf, truncate } from '../../../base/text.js';
import { type Change, diffBriefs } from '../../../brief/diff.js';
import { loweredThresholds } from '../../../evals/fixes/check.js';
import type { ApprovalDetails } from '../../../services/approvals/approval-details.js';
import { button } from '../../core/cards/buttons.js';
import { changeList, changePages } from '../../core/cards/changes.js';
import { heading, notice, rows } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import { paginate } from '../../core/lists/paging.js';

const PREVIEW = { changes: 3, characters: 200 };
/** Within what one side of a change shows, and ending with a word where there is one. */
const PIECE = /[^]{1,550}(?=\s|$)|[^]{1,550}/gu;
/** In characters of JSON: two or three screens of a phone. */
const PAGE = 6000;

const titleOf = ({ revision, wasApproved }: NonNullable<ApprovalDetails['baseline']>): Element =>
  heading(`Changed since revision ${revision}${wasApproved ? ', the last approved' : ''}`);

function inShort({ label, before, after }: Change): Change {
  return {
    label,
    ...(before !== undefined && { before: truncate(before, PREVIEW.characters) }),
    ...(after !== undefined && { after: truncate(after, PREVIEW.characters) }),
  };
}

/** A long change as several, so that none of it is cut off. */
function inPieces(change: Change): Change[] {
  const [before = [], after = []] = [change.before, change.after].map((text) => [
    ...(text?.match(PIECE) ?? []),
  ]);
  const length = Math.max(before.length, after.length);
  if (length <= 1) return [change];
  return Array.from({ length }, (_, index) => ({
    label: `${truncate(change.label, 170)} (part ${index + 1} of ${length})`,
    ...(before[index] !== undefined && { before: before[index] }),
    ...(after[index] !== undefined && { after: after[index] }),
  }));
}

/** The first few changes since the revision that was last approved, and the way to them all. */
export function changesInShort({ id: requestId, baseline, brief }: ApprovalDetails): Element[] {
  const changes = baseline ? diffBriefs(baseline.brief, brief) : [];
  if (!baseline || changes.length === 0) return [];
  const lowered = loweredThresholds(baseline.brief, brief);
  const shown = changes.slice(0, PREVIEW.changes);
  const isWhole =
    shown.length === changes.length &&
    shown.every(({ before = '', after = '' }) => Math.max(before.length, after.length) <= PREVIEW.characters);
  const all = button('See all', 'view-request', { requestId, part: 'changes' });
  return [
    titleOf(baseline),
    ...(lowered.length > 0 ? [notice('attention', 'The tests are now easier to pass.', ...lowered)] : []),
    ...changeList(shown.map(inShort)),
    ...(isWhole ? [] : rows([{ title: countOf(changes.length, 'change'), actions: [all] }])),
    heading('The whole agent'),
  ];
}

export function changesInFull(
  { id: requestId, baseline, brief }: ApprovalDetails,
  wanted: number,
): Element[] {
  if (!baseline) return [];
  const pages = changePages(diffBriefs(baseline.brief, brief).flatMap(inPieces), PAGE);
  const page = paginate(
    pages,
    wanted,
    (title, number) => button(title, 'view-request', { requestId, part: 'changes', page: number }),
    1,
  );
  return [titleOf(baseline), ...page.items.flat(), ...page.pager];
}
