import { redactSecrets } from '../../../authoring/secrets.js';
import { countOf, truncate } from '../../../base/text.js';
import type { Change } from '../../../brief/diff.js';
import { loweredThresholds } from '../../../evals/fixes/check.js';
import type { ApprovalDetails } from '../../../services/approvals/approval-details.js';
import { COMMENT_LENGTH } from '../../../services/approvals/approvals.js';
import type { Baseline } from '../../../services/approvals/baselines.js';
import { placeName } from '../../../services/records/destination.js';
import { button } from '../../core/cards/buttons.js';
import { changeList, changePages } from '../../core/cards/changes.js';
import { sizeOnCard } from '../../core/cards/fit.js';
import { fact, heading, notice, paragraph, rows } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import { pageBySize } from './pages.js';
import { shownName } from './standing.js';

const PREVIEW = { changes: 3, characters: 200 };
/** Within what one side of a change shows, and ending with a word where there is one. */
const PIECE = /[^]{1,550}(?=\s|$)|[^]{1,550}/gu;
/** In characters of JSON: two or three screens of a phone. */
const PAGE = 8000;
const LABEL_LENGTH = 170;

function since({ revision, request, sentTo, placement }: Baseline): string {
  if (sentTo) return `since revision ${revision}, which you were sent before`;
  if (placement) {
    const stands =
      placement.state === 'unknown'
        ? 'may be live'
        : placement.state === 'published'
          ? 'is live'
          : 'awaits review';
    return `since revision ${revision}, which ${stands} in ${placeName(placement)}`;
  }
  const state = request?.state;
  const what =
    state === 'approved'
      ? 'the last approved'
      : state === 'rejected'
        ? 'which was rejected'
        : 'which was sent back';
  return `since revision ${revision}${state ? `, ${what}` : ''}`;
}

/** The heading, with the comment that the changes answer. */
function opening(baseline: Baseline): Element[] {
  const { state, deciderName = null, comment } = baseline.request ?? {};
  const label = state === 'rejected' ? 'Why it was rejected' : 'What was asked for';
  return [
    heading(`Changed ${since(baseline)}`),
    ...(comment && state !== 'approved' && !baseline.sentTo
      ? [fact(label, [`${shownName(deciderName)}: ${comment}`], { limit: COMMENT_LENGTH + 102 })]
      : []),
  ];
}

/** Briefs hold no secret, but the files that they name may. */
function withSides({ label, before, after }: Change, shown: (text: string) => string = String): Change {
  return {
    label,
    ...(before !== undefined && { before: shown(redactSecrets(before)) }),
    ...(after !== undefined && { after: shown(redactSecrets(after)) }),
  };
}

/** A long change as several, so that none of it is cut off. */
function inPieces(change: Change): Change[] {
  const [before = [], after = []] = [change.before, change.after].map((text) => [
    ...(text?.match(PIECE) ?? []),
  ]);
  const length = Math.max(before.length, after.length);
  // The end of a label says what changed.
  const label =
    change.label.length > LABEL_LENGTH
      ? `${change.label.slice(0, 80)}…${change.label.slice(-89)}`
      : change.label;
  return Array.from({ length }, (_, index) => ({
    label: length > 1 ? `${label} (part ${index + 1} of ${length})` : label,
    ...(before[index] !== undefined && { before: before[index] }),
    ...(after[index] !== undefined && { after: after[index] }),
  }));
}

/** The first few changes since the most telling baseline, and the way to them all. */
export function changesInShort({ id: requestId, baselines, brief }: ApprovalDetails): Element[] {
  const [latest, ...earlier] = baselines.filter(
    ({ changes, request, placement }) =>
      changes.length > 0 || placement !== undefined || (request && request.state !== 'approved'),
  );
  if (!latest) return [];
  const lowered = [...new Set(baselines.flatMap((baseline) => loweredThresholds(baseline.brief, brief)))];
  const shown = latest.changes.slice(0, PREVIEW.changes);
  const isWhole =
    shown.length === latest.changes.length &&
    shown.every(
      ({ label, before = '', after = '' }) =>
        Math.max(label.length, before.length, after.length) <= PREVIEW.characters,
    );
  const links = [...(isWhole ? [] : [latest]), ...earlier].map((baseline) => ({
    title: `${countOf(baseline.changes.length, 'change')}${baseline === latest ? '' : ` ${since(baseline)}`}`,
    actions: [
      button('See all', 'view-request', { requestId, part: 'changes', which: String(baseline.revision) }),
    ],
  }));
  return [
    ...opening(latest),
    ...(lowered.length > 0 ? [notice('attention', 'The tests are now easier to pass.', ...lowered)] : []),
    ...(shown.length === 0 ? [paragraph('Nothing: this revision is the same as that one.')] : []),
    ...changeList(shown.map((change) => withSides(change, (text) => truncate(text, PREVIEW.characters)))),
    ...rows(links),
    heading('The whole agent'),
  ];
}

export function changesInFull(
  { id: requestId, baselines }: ApprovalDetails,
  which: string | undefined,
  page: number,
): Element[] {
  const baseline = baselines.find(({ revision }) => String(revision) === which) ?? baselines[0];
  if (!baseline) return [];
  const { items, pager } = pageBySize(
    baseline.changes.flatMap((change) => inPieces(withSides(change))),
    ({ label, before = '', after = '' }) =>
      [label, ...before.split('\n', 9), ...after.split('\n', 9)].reduce(
        (sum, line) => sum + sizeOnCard(line),
        before.length + after.length,
      ),
    { requestId, part: 'changes', which, page },
    PAGE,
  );
  return [...opening(baseline), ...changePages(items, Infinity).flat(), ...pager];
}
