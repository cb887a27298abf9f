import { countOf } from '../../../base/text.js';
import type { Finding } from '../../../checks/rule.js';
import type { ApprovalDetails } from '../../../services/approvals/approval-details.js';
import { button } from '../../core/cards/buttons.js';
import { fact, rows } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import { paginate } from '../../core/lists/paging.js';

const MOST_OF_ONE_RULE = 3;
const PAGE = 12;

function listed(findings: readonly Finding[]): Element {
  // The warning leads, so that a long reason cannot push it off the card.
  const lines = findings.map(({ message, waiver }) =>
    waiver === undefined ? `• ${message}` : `• ${message} Waived, because “${waiver}”`,
  );
  return fact('Warnings', lines, { most: PAGE, limit: 900 });
}

/** The first of each rule comes before the second of any, so that repeats cannot bury another kind or a waiver. */
function mostTelling(findings: readonly Finding[]): Finding[] {
  const seen = new Map<string, number>();
  return findings
    .map((finding) => {
      const kind = `${finding.rule} ${finding.waiver !== undefined}`;
      const repeats = seen.get(kind) ?? 0;
      seen.set(kind, repeats + 1);
      return { finding, repeats };
    })
    .filter(({ repeats }) => repeats < MOST_OF_ONE_RULE)
    .sort((a, b) => a.repeats - b.repeats)
    .slice(0, PAGE)
    .map(({ finding }) => finding);
}

export function warningsInShort({ id: requestId, findings }: ApprovalDetails): Element[] {
  if (findings.length === 0) return [];
  const shown = new Set(mostTelling(findings));
  const rest = findings.length - shown.size;
  const all = button('Read all', 'view-request', { requestId, part: 'warnings' });
  return [
    listed(findings.filter((finding) => shown.has(finding))),
    ...(rest > 0 ? rows([{ title: countOf(rest, 'more warning'), actions: [all] }]) : []),
  ];
}

export function warningsInFull({ id: requestId, findings }: ApprovalDetails, wanted: number): Element[] {
  const page = paginate(
    findings,
    wanted,
    (title, number) => button(title, 'view-request', { requestId, part: 'warnings', page: number }),
    PAGE,
  );
  return [listed(page.items), ...page.pager];
}
