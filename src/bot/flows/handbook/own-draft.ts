import { KINDS } from '../../../authoring/directives/kinds.js';
import { sourceAddress, sourceLabel } from '../../../authoring/sources.js';
import { asSentence, countOf, formatNumber, listOf, quote } from '../../../base/text.js';
import { type Phased } from '../../../brief/scope.js';
import { withSeverity } from '../../../checks/findings.js';
import type { Draft } from '../../../services/agents.js';
import { targetOf } from '../../../targets/index.js';
import type { DraftFact } from '../../../understanding/handbook/entry.js';
import { STATUS_LABELS } from '../../core/cards/labels.js';
import { findingCounts } from '../../core/steps/findings.js';
import { appliesTo, REVIEW } from '../../core/steps/step.js';
import { stepOf } from '../../core/steps/table.js';
import { improvementsOf } from '../review/improvements.js';
import type { Scene } from './scene.js';

type Reader = (draft: Draft, scene: Scene) => string[] | Promise<string[]>;

function listed(items: readonly string[], singular: string, plural = `${singular}s`): string[] {
  if (items.length === 0) return [`It has no ${plural} yet.`];
  return [
    `It has ${countOf(items.length, singular, plural)}:`,
    ...items.map((item, at) => `${at + 1}. ${item}`),
  ];
}

const phased = (text: string, { phase }: Phased): string => (phase === 'future' ? `${text} (later)` : text);

const given = (value: string | undefined, lead: string, otherwise: string): string[] => [
  value?.trim() ? `${lead} ${quote(value, 500)}.` : otherwise,
];

async function readiness(draft: Draft, { turn }: Scene): Promise<string[]> {
  const { findings } = await turn.services.agents.review(draft);
  const [errors, warnings] = [withSeverity(findings, 'error'), withSeverity(findings, 'warning')];
  const verdict = errors.length > 0 ? 'It is not ready for approval yet.' : 'It is ready for approval.';
  return [
    `${verdict} I found ${findingCounts(findings)}.`,
    ...errors.map(({ message }) => `Error: ${message}`),
    ...warnings.map(({ message }) => `Warning: ${message}`),
  ];
}

async function approver(draft: Draft, { turn: { services, actor } }: Scene): Promise<string[]> {
  const expected = await services.approvals.expectedFor(actor, draft);
  if (!expected) return ['I could not look up your manager just now.'];
  const [first] = expected;
  if (!first) return ['As things stand, nobody could be asked. Have an administrator name an approver.'];
  if (first.personId === actor.id)
    return ['In local mode you approve it yourself. In Teams it is different:'];
  return [
    first.via === 'manager'
      ? `As things stand, ${first.personName ?? 'your manager'} would be asked.`
      : 'As things stand, your organisation’s list of approvers would be asked, and any one of them decides.',
  ];
}

function progress({ brief }: Draft, { turn: { flows, place } }: Scene): string[] {
  const { main } = flows.steps;
  const open = stepOf(flows.steps, place?.step ?? REVIEW, brief);
  const at = main.indexOf(open);
  if (at < 0) return [`You are at ${open.title}, off the main steps. Type “review” to see the whole agent.`];
  const rest = main.slice(at + 1).map(({ title }) => title);
  return [
    `You are at ${open.title}, step ${at + 1} of ${main.length}.`,
    rest.length > 0
      ? `Still to come: ${listOf(rest)}. Type “next” to go on.`
      : 'Mend any errors, then press Request approval.',
  ];
}

const READERS: Record<DraftFact, Reader> = {
  name: ({ brief }) => given(brief.agent.name, 'It is called', 'It has no name yet.'),
  description: ({ brief }) =>
    given(brief.agent.description, 'You wrote', 'You have not said yet what it is for.'),
  audience: ({ brief }) => given(brief.agent.primaryUsers, 'It is for', 'You have not said who uses it.'),
  tone: ({ brief }) => given(brief.agent.persona, 'Its tone is', 'You have set no tone.'),
  tasks: ({ brief }) =>
    listed(
      brief.capabilities.map((task) => phased(task.name ?? 'Unnamed task', task)),
      'task',
    ),
  sources: ({ brief }) =>
    listed(
      brief.knowledge.map((source) =>
        phased([...new Set([sourceLabel(source), sourceAddress(source) ?? []].flat())].join(': '), source),
      ),
      'source',
    ),
  boundaries: ({ brief: { boundaries } }) =>
    listed(
      [
        ...boundaries.decline.map(({ topic = '' }) => `Declines ${topic}`),
        ...boundaries.refuse.map(({ topic = '' }) => `Refuses ${topic}`),
        ...boundaries.internalOnly.map((topic) => `Keeps ${topic} off the web`),
      ],
      'boundary',
      'boundaries',
    ),
  starters: ({ brief }) =>
    listed(
      brief.agent.conversationStarters.map(({ text, title = '' }) => text ?? title),
      'starter',
    ),
  rules: ({ brief }) =>
    listed(
      brief.directives.map(({ kind = 'custom', text }) => [KINDS[kind].title, text ?? []].flat().join(': ')),
      'must-hold rule',
    ),
  'web-search': ({ brief }, { turn }) => [
    asSentence(stepOf(turn.flows.steps, 'web-search', brief).summary?.(brief) ?? 'Web search is off'),
  ],
  actions: ({ brief }) =>
    listed(
      brief.integrations.map((each) => phased(each.name ?? 'Unnamed action', each)),
      'action',
    ),
  tests: ({ brief }) =>
    listed(
      brief.evalSets.flatMap(({ tests }) => tests.map(({ question = '' }) => question)),
      'test',
    ),
  target: ({ brief }) => [`It is built for ${targetOf(brief).label}. ${targetOf(brief).outcome}`],
  async length(draft, { turn }) {
    const { instructions } = (await turn.services.agents.review(draft)).agent;
    return [`Yours have ${formatNumber(instructions.length)} characters.`];
  },
  summary: ({ brief }, { turn }) => [
    ...given(brief.agent.name, 'It is called', 'It has no name yet.'),
    ...turn.flows.steps.named.flatMap((step) => {
      const summary = appliesTo(step, brief) ? step.summary?.(brief) : undefined;
      return summary === undefined ? [] : `${step.title}: ${summary}`;
    }),
  ],
  readiness,
  async request({ id, revision }, { turn: { services, actor } }) {
    const status = revision === 0 ? 'draft' : (await services.search.byId(actor, id)).status;
    return [
      status === 'draft'
        ? 'As it stands it is a draft: no request for its approval is waiting.'
        : `Its status is “${STATUS_LABELS[status][0]}”.`,
    ];
  },
  approver,
  progress,
  async improvements(draft, { turn }) {
    const { agent, findings } = await turn.services.agents.review(draft);
    const mending = findings.some(({ severity }) => severity !== 'info')
      ? [`First mend what the review found: ${findingCounts(findings)}.`]
      : [];
    const lines = [...mending, ...improvementsOf(agent).map(({ title, reason }) => `${title}. ${reason}`)];
    return lines.length > 0
      ? lines
      : ['I have nothing to add. Try it on real questions, and see what it gets wrong.'];
  },
};

/** What the draft says on the point, a line each. They hold the author's words. */
export async function readDraft(fact: DraftFact, draft: Draft, scene: Scene): Promise<string[]> {
  return READERS[fact](draft, scene);
}
