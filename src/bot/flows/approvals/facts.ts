import { redactSecrets } from '../../../authoring/secrets.js';
import { countOf, isBlank, wholeItems } from '../../../base/text.js';
import { PUBLISHER_FIELDS } from '../../../brief/publisher.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { inScope } from '../../../brief/scope.js';
import { unindented } from '../../../brief/steps/outline.js';
import type { DataAccess } from '../../../checks/subject.js';
import type { ApprovalDetails } from '../../../services/approvals/approval-details.js';
import { doubtAbout, placeName } from '../../../services/records/destination.js';
import { studioPlanOf } from '../../../targets/studio/index.js';
import type { ResolvedAgent } from '../../../targets/target.js';
import { button } from '../../core/cards/buttons.js';
import { fact, rows } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import { pagedLines, pagedOutline } from './pages.js';

/** One list of what an agent is and does. */
interface FactList {
  id: string;
  label: string;
  lines: string[];
  /** What the summary shows of them. */
  opening: string[];
  /** Names the whole list, beside the link to it. */
  total: string;
  isWhole: boolean;
}

/** How much of a list the summary shows. */
const SHOWN = { lines: 5, characters: 240 };

const PUBLISHER_LEADS = { name: 'Name', websiteUrl: 'Website', privacyUrl: 'Privacy', termsUrl: 'Terms' };
const UPLOAD_ID = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;

const fits = (line: string): boolean => line.length <= SHOWN.characters;

function bullets(
  id: string,
  label: string,
  nouns: [one: string, several?: string],
  items: readonly string[],
): FactList {
  const lines = items.map((item) => `• ${item}`);
  const opening = lines.slice(0, SHOWN.lines);
  const isWhole = opening.length === lines.length && opening.every(fits);
  return { id, label, lines, opening, total: countOf(lines.length, ...nouns), isWhole };
}

/** The summary names the first few on one line. */
function named({ kind, items }: DataAccess['parts'][number]): FactList {
  const names = items.map(({ name }) => name);
  return {
    id: kind,
    label: `${kind} (${items.length})`,
    lines: items.flatMap(({ name, details }) => [`• ${name}`, ...details]),
    opening: [wholeItems(names, SHOWN.characters - 20)],
    total: kind,
    isWhole:
      names.join(', ').length < SHOWN.characters - 20 && items.every(({ details }) => details.length === 0),
  };
}

function purposeOf({ agent, capabilities }: Brief): FactList {
  const { description = '', primaryUsers = '', conversationStarters } = agent;
  const tasks = inScope(capabilities).filter(({ name }) => name);
  // Not `asPhrase`, which would leave two dots of an ellipsis.
  const names = tasks.map(({ name = '' }) => name.replace(/(?<!\.)\.$/, ''));
  const opening = [
    description,
    ...(names.length > 0 ? [`Tasks: ${wholeItems(names, SHOWN.characters - 30)}`] : []),
  ];
  return {
    id: 'purpose',
    label: 'What it does',
    lines: [
      description,
      primaryUsers && `For ${primaryUsers}`,
      ...tasks.map((task) => `• ${[task.name, task.description].filter(Boolean).join(': ')}`),
      ...conversationStarters.map(
        ({ title, text }) => `Starter: ${[title, text].filter(Boolean).join(': ')}`,
      ),
    ],
    opening,
    total: tasks.length > 0 ? countOf(tasks.length, 'task') : 'The description',
    isWhole: fits(description) && fits(primaryUsers) && names.join(', ').length < SHOWN.characters - 30,
  };
}

/** Which existing agent a build would take the place of, where the brief chooses that. */
function identityLines(agent: ResolvedAgent): string[] {
  const { brief, target, appId } = agent;
  const lead = 'It may replace an existing agent known as';
  if (target.deploysTo !== 'environment') return brief.appId ? [`${lead} ${appId}`] : [];
  if (!brief.appId && isBlank(brief.architecture.schemaName)) return [];
  return [`${lead} ${studioPlanOf(agent).bot.schemaName}`, ...(brief.appId ? [`App id: ${appId}`] : [])];
}

function publisherLines({ brief, target, publisher }: ResolvedAgent): string[] {
  // A solution's publisher has no addresses.
  const built = target.deploysTo === 'environment' ? (['name'] as const) : PUBLISHER_FIELDS;
  return built
    .filter((field) => !isBlank(brief.publisher[field]))
    .map((field) => `${PUBLISHER_LEADS[field]}: ${publisher[field]}`);
}

/** What approving sets off in the tenant. */
function destinationLines({ destination, placement, revision }: ApprovalDetails): string[] {
  if (destination.kind === 'package') return ['Package only: someone must still upload it'];
  const place =
    destination.kind === 'environment'
      ? `I publish it in ${destination.name} (${destination.url})`
      : 'I submit it to your organisation’s catalog, for an administrator’s review';
  if (!placement || placement.revision === revision) return [place];
  return [
    place,
    placement.state === 'unknown'
      ? doubtAbout(placement)
      : `It replaces revision ${placement.revision} in ${placeName(placement)}`,
  ];
}

function listsOf({ agent: { brief, access }, fileNames }: ApprovalDetails): [FactList, ...FactList[]] {
  const { calls, reads, imported } = access;
  const none =
    calls.length + imported.length > 0
      ? 'No documents or sites'
      : 'No data: it answers from what the model learned';
  const sources = access.sources.map((line) => {
    const withNames = line.replace(UPLOAD_ID, (id) => fileNames.get(id) ?? id);
    return [...new Set(withNames.split(': '))].join(': ');
  });
  const changes = access.isDeclaredReadOnly
    ? ['Nothing: every operation is declared to only read']
    : access.changes;
  return [
    purposeOf(brief),
    bullets('sources', 'What data it reaches', ['source'], sources.length > 0 ? sources : [none]),
    bullets('calls', 'What it calls on', ['call'], calls),
    bullets('changes', 'What it can change', ['way to change data', 'ways to change data'], changes),
    bullets('reads', 'What it can read', ['reading operation'], reads),
    ...access.parts.map(named),
    bullets('imported', 'What it brings from the imported agent', ['imported part'], imported),
  ];
}

/** What an approver needs in order to decide: the opening of each list, and a link to the rest of it. */
export function approvalFacts(approval: ApprovalDetails): Element[] {
  const { brief, target } = approval.agent;
  const inShort = ({ id: which, label, lines, opening, total, isWhole }: FactList): Element[] => {
    if (lines.length === 0) return [];
    const all = button('See all', 'view-request', { requestId: approval.id, part: 'list', which });
    return [
      fact(label, opening.map(redactSecrets), { limit: SHOWN.characters }),
      ...(isWhole ? [] : rows([{ title: total, isBold: false, actions: [all] }])),
    ];
  };
  const [purpose, ...others] = listsOf(approval);
  const { primaryUsers } = brief.agent;
  const publisher = publisherLines(approval.agent);
  return [
    ...inShort(purpose),
    fact('Where it goes', [
      [target.label, primaryUsers && `for ${primaryUsers}`].filter(Boolean).join(', '),
      ...destinationLines(approval),
      ...identityLines(approval.agent),
    ]),
    ...(publisher.length > 0 ? [fact('Publisher', publisher)] : []),
    ...others.flatMap(inShort),
  ];
}

export function factsInFull(approval: ApprovalDetails, which: string | undefined, page: number): Element[] {
  const lists = listsOf(approval);
  const { label, lines } = lists.find(({ id }) => id === which) ?? lists[0];
  const paged = lines.some((line) => unindented(line).depth > 0) ? pagedOutline : pagedLines;
  return paged(label, lines.map(redactSecrets), { requestId: approval.id, part: 'list', which, page });
}
