import { wholeItems } from '../../../base/text.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { inScope } from '../../../brief/scope.js';
import type { DataAccess } from '../../../checks/subject.js';
import type { ApprovalDetails } from '../../../services/approvals/approval-details.js';
import type { Destination } from '../../../services/records/destination.js';
import { clip, fact } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import { bullets } from './fact-lines.js';

function named({ kind, names }: DataAccess['parts'][number]): Element[] {
  const line = wholeItems(
    names.map((name) => clip(name, 60)),
    450,
  );
  return names.length > 0 ? [fact(`${kind} (${names.length})`, [line], { limit: 500 })] : [];
}

/** What approving sets off in the tenant. */
function destinationLines(destination: Destination, brief: Brief): string[] {
  if (destination.kind === 'package') return ['Package only: someone must still upload it'];
  const [place, identity] =
    destination.kind === 'environment'
      ? [
          `I publish it in ${destination.name} (${destination.url})`,
          brief.architecture.schemaName ?? brief.appId,
        ]
      : ['I submit it to your organisation’s catalog, for an administrator’s review', brief.appId];
  return [place, ...(identity ? [`It may replace an existing agent known as ${identity}`] : [])];
}

/** What an approver needs in order to decide. */
export function approvalFacts(approval: ApprovalDetails): Element[] {
  const { brief, target, access } = approval.agent;
  const { sources, imported } = access;
  const changes = access.isDeclaredReadOnly
    ? ['Nothing: every operation is declared to only read']
    : access.changes;
  const calls = [
    ...bullets('What it calls on', access.calls, 15),
    ...bullets('What it can change', changes, 23),
    ...access.parts.flatMap(named),
  ];
  const none =
    calls.length + imported.length > 0
      ? 'No documents or sites'
      : 'No data: it answers from what the model learned';
  const { description = '', primaryUsers } = brief.agent;
  // Not `asPhrase`, which would leave two dots of an ellipsis.
  const tasks = inScope(brief.capabilities).flatMap(({ name }) =>
    name ? clip(name.replace(/(?<!\.)\.$/, ''), 80) : [],
  );
  return [
    fact('What it does', [description, ...(tasks.length > 0 ? [`Tasks: ${wholeItems(tasks, 240)}`] : [])], {
      limit: 400,
    }),
    fact('Where it goes', [
      [target.label, primaryUsers && `for ${primaryUsers}`].filter(Boolean).join(', '),
      ...destinationLines(approval.destination, brief),
    ]),
    ...bullets('What data it reaches', sources.length > 0 ? sources : [none], 40, 300),
    ...calls,
    ...bullets('What it brings from the imported agent', imported, 10, 300),
  ];
}
