import { describeCarried } from '../../../authoring/carried/reach.js';
import { NO_MATERIALS } from '../../../authoring/materials.js';
import {
  isWebSearchOn,
  sourceAddress,
  sourceLabel,
  sourceType,
  websiteScopes,
} from '../../../authoring/sources.js';
import { describeCarried as describeCarriedStudio } from '../../../authoring/studio/carried/describe.js';
import { withDecisions } from '../../../brief/decisions.js';
import { TARGETS } from '../../../brief/limits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { inScope } from '../../../brief/scope.js';
import { targetOf } from '../../../brief/target.js';
import type { ApprovalDetails } from '../../../services/approvals/approval-details.js';
import type { Destination } from '../../../services/deploy/destination.js';
import { clip, fact } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import { actionFacts } from './action-facts.js';
import { bullets, wholeItems } from './fact-lines.js';
import { studioFacts } from './studio-facts.js';

/** Addresses and not only names, since a name is whatever the requester chose to call it. */
function reach(brief: Brief): string[] {
  const sources = inScope(brief.knowledge)
    .filter((source) => sourceType(source) !== 'website')
    .map((source) =>
      [...new Set([sourceLabel(source), sourceAddress(source) ?? source.connectionId ?? []].flat())].join(
        ': ',
      ),
    );
  const sites = websiteScopes(brief);
  const web = isWebSearchOn(brief)
    ? [sites.length > 0 ? `Web search on ${wholeItems(sites, 260)}` : 'The whole public web']
    : [];
  return [...web, ...sources];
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

/** What an approver needs in order to decide. An API that is not among `apis` is shown as not assessed. */
export function approvalFacts(approval: ApprovalDetails): Element[] {
  const brief = withDecisions(approval.brief);
  const calls =
    targetOf(brief) === 'studio'
      ? studioFacts(brief)
      : actionFacts(brief, { ...NO_MATERIALS, apis: approval.apis });
  const carried = targetOf(brief) === 'studio' ? describeCarriedStudio(brief) : describeCarried(brief);
  const sources = reach(brief);
  const none =
    calls.length + carried.length > 0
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
      [TARGETS[targetOf(brief)].label, primaryUsers && `for ${primaryUsers}`].filter(Boolean).join(', '),
      ...destinationLines(approval.destination, brief),
    ]),
    ...bullets('What data it reaches', sources.length > 0 ? sources : [none], 40, 300),
    ...calls,
    ...bullets('What it brings from the imported agent', carried, 10, 300),
  ];
}
