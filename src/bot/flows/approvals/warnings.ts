import { countOf } from '../../../base/text.js';
import type { Finding } from '../../../checks/rule.js';
import type { ApprovalDetails } from '../../../services/approvals/approval-details.js';
import { button } from '../../core/cards/buttons.js';
import { fact, rows } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import { pagedLines } from './pages.js';

const MOST_OF_ONE_RULE = 3;
const MOST_SHOWN = 12;

const LINE = 900;

/** The warning leads, so that a long reason cannot push it off the card. */
const lineOf = ({ message, waiver }: Finding): string =>
  waiver === undefined ? `• ${message}` : `• ${message} Waived, because “${waiver}”`;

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
    .slice(0, MOST_SHOWN)
    .map(({ finding }) => finding);
}

export function warningsInShort({ id: requestId, findings }: ApprovalDetails): Element[] {
  if (findings.length === 0) return [];
  const shown = new Set(mostTelling(findings));
  const rest = findings.length - shown.size;
  const lines = findings.filter((finding) => shown.has(finding)).map(lineOf);
  const isWhole = rest === 0 && lines.every(({ length }) => length <= LINE);
  const all = button('Read all', 'view-request', { requestId, part: 'warnings' });
  return [
    fact('Warnings', lines, { most: MOST_SHOWN, limit: LINE }),
    ...(isWhole
      ? []
      : rows([{ title: rest > 0 ? countOf(rest, 'more warning') : 'The warnings in full', actions: [all] }])),
  ];
}

export function warningsInFull({ id: requestId, findings }: ApprovalDetails, wanted: number): Element[] {
  return pagedLines('Warnings', findings.map(lineOf), { requestId, part: 'warnings', page: wanted });
}
