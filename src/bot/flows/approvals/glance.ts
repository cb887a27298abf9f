import { countOf, listOf } from '../../../base/text.js';
import { totalOf } from '../../../checks/findings.js';
import { testsOf } from '../../../evals/sets.js';
import type { ApprovalDetails } from '../../../services/approvals/approval-details.js';
import { clip, fact, notice } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';

function testsInShort({ lastRun, brief }: ApprovalDetails): string {
  if (lastRun) return `${lastRun.overall.rate}% passed in the last test run`;
  const { length } = testsOf(brief);
  return length > 0 ? `${countOf(length, 'test')}, never run` : 'No tests';
}

/** The first screen of a phone: all in our own words, so that a requester cannot soften them. */
export function atAGlance(approval: ApprovalDetails): Element {
  const { agent, findings, lastRun } = approval;
  const { changes, searchesOpenWeb } = agent.access;
  const canChangeData = changes.length > 0;
  const waived = totalOf(findings.filter(({ waiver }) => waiver !== undefined));
  const warnings = findings.length > 0 ? countOf(totalOf(findings), 'warning') : 'No warnings';
  const needsCare =
    canChangeData || searchesOpenWeb || waived > 0 || lastRun?.sets.some(({ status }) => status === 'missed');
  return notice(
    needsCare ? 'warning' : 'emphasis',
    `${canChangeData ? 'Can change data' : 'Changes no data'}${searchesOpenWeb ? ' · Searches the open web' : ''}`,
    `${warnings}${waived > 0 ? ` (${waived} waived)` : ''} · ${testsInShort(approval)}`,
  );
}

export function testResults({ lastRun, revision }: ApprovalDetails): Element[] {
  if (!lastRun) return [];
  const { passed, total, notRun, notScored } = lastRun.overall;
  const open = notRun + notScored > 0 ? `, ${notRun + notScored} with no verdict` : '';
  const missed = lastRun.sets
    .filter(({ status }) => status === 'missed')
    .map(({ name, rate, target }) => `${clip(name, 40)} (${rate}%, needs ${target}%)`);
  const source = lastRun.source === 'live' ? 'Asked of the published agent' : 'Answers entered by an owner';
  return [
    fact('Test results', [
      `${passed} of ${total} passed${open}`,
      ...(missed.length > 0 ? [`Below target: ${listOf(missed)}`] : []),
      `${source}${lastRun.revision < revision ? `, at revision ${lastRun.revision} and not this one` : ''}`,
    ]),
  ];
}
