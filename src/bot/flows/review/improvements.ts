import { KINDS } from '../../../authoring/directives/kinds.js';
import { forbidsSources, isProhibition } from '../../../authoring/directives/prohibitions.js';
import { directiveKindOf } from '../../../authoring/directives/recognise.js';
import { reviewEveryAnswerRules } from '../../../authoring/instructions/every-answer-rules.js';
import { staysWithinLimit } from '../../../authoring/instructions/compose.js';
import { KNOWLEDGE_TIPS } from '../../../authoring/knowledge/guidance.js';
import { writtenSentences } from '../../../authoring/prose/sentences.js';
import { isBlank, quote } from '../../../base/text.js';
import { append } from '../../../brief/edits.js';
import { DIRECTIVE_KINDS, type DirectiveKind } from '../../../brief/schema/agent.js';
import { inScope } from '../../../brief/scope.js';
import type { ResolvedAgent } from '../../../targets/target.js';
import type { CardAction } from '../../core/cards/render.js';
import { agentAt, caution, done, type StepAction, type StepContext } from '../../core/steps/step.js';

export interface Improvement {
  title: string;
  reason: string;
  /** Where it is made. */
  step: string;
  /** The must-hold rule that makes it in one press. */
  rule?: DirectiveKind;
}

const MOST = 2;

/** Whether the author has said the opposite, in a rule or in their own instructions. */
function isRuledOut({ brief }: ResolvedAgent, kind: DirectiveKind): boolean {
  return [...brief.directives, ...writtenSentences(brief)].some(({ text = '' }) =>
    kind === 'sources' ? forbidsSources(text) : isProhibition(text) && directiveKindOf(text) === kind,
  );
}

/** Whether the agent lacks this must-hold rule, and could follow it. */
export function canGain(agent: ResolvedAgent, kind: DirectiveKind): boolean {
  const { brief, access } = agent;
  return (
    !KINDS[kind].needsText &&
    !brief.directives.some((directive) => directive.kind === kind) &&
    !isRuledOut(agent, kind) &&
    (!KINDS[kind].needsSource || access.sources.length > 0) &&
    !reviewEveryAnswerRules(agent).some((own) => own.directive.kind === kind) &&
    staysWithinLimit(agent, { directives: [...brief.directives, { kind }] })
  );
}

/** The most useful first. None repeats a finding: these are what no check can call a mistake. */
const IMPROVEMENTS: (Improvement & { isDue(agent: ResolvedAgent): boolean })[] = [
  {
    title: 'Give it something to answer from',
    reason: KNOWLEDGE_TIPS['no-sources'],
    step: 'knowledge',
    isDue: ({ brief, access }) => access.sources.length === 0 && inScope(brief.integrations).length === 0,
  },
  {
    title: 'Have every answer name its source',
    reason: 'People can then check an answer, and an invented one stands out.',
    step: 'directives',
    rule: 'sources',
    isDue: (agent) => canGain(agent, 'sources'),
  },
  {
    title: 'Say what it should stay away from',
    reason: 'Nothing tells it yet which questions belong with a person, or where to send them.',
    step: 'boundaries',
    isDue: ({ brief: { boundaries, instructions } }) =>
      instructions === undefined && boundaries.decline.length + boundaries.refuse.length === 0,
  },
  {
    title: 'Write a few test questions',
    reason: 'They show whether it answers well, now and after every change.',
    step: 'tests',
    isDue: ({ brief }) => brief.evalSets.every(({ tests }) => tests.length === 0),
  },
  {
    title: 'Say what each source holds',
    reason: 'With several sources, that tells it which one suits a question.',
    step: 'knowledge',
    isDue({ brief, target }) {
      const sources = inScope(brief.knowledge);
      const isPassedOn = target.describesSources || brief.instructions === undefined;
      return isPassedOn && sources.length > 1 && sources.some(({ purpose }) => isBlank(purpose));
    },
  },
  {
    title: 'Say how to do each task well',
    reason: 'So far it has only their names to go by.',
    step: 'tasks',
    isDue({ brief }) {
      const tasks = inScope(brief.capabilities);
      return (
        brief.instructions === undefined &&
        tasks.length > 0 &&
        tasks.every(({ description }) => isBlank(description))
      );
    },
  },
];

/** The one or two things that would most improve this agent. */
export function improvementsOf(agent: ResolvedAgent): Improvement[] {
  return IMPROVEMENTS.filter((each) => each.isDue(agent)).slice(0, MOST);
}

/** `at` is on the review. */
export const addRule = ({ press }: StepContext, kind: DirectiveKind, title: string): CardAction =>
  press(title, { act: 'add-rule', arg: kind });

export const applyRule: StepAction = async (at, arg) => {
  const kind = DIRECTIVE_KINDS.find((each) => each === arg);
  return kind && canGain(await agentAt(at), kind)
    ? {
        edits: [append(['directives'], { kind })],
        notice: done(`Added the must-hold rule ${quote(KINDS[kind].title)}. ${KINDS[kind].explanation}`),
      }
    : { notice: caution('That rule cannot be added any more.') };
};
