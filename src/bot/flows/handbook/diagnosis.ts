import { KINDS } from '../../../authoring/directives/kinds.js';
import { countOf, quote } from '../../../base/text.js';
import type { Draft } from '../../../services/agents.js';
import { worded } from '../../../understanding/handbook/entry.js';
import type { Symptom } from '../../../understanding/symptoms.js';
import { type Diagnosis, DIAGNOSES } from '../../../understanding/symptoms/diagnoses.js';
import { button } from '../../core/cards/buttons.js';
import { agentName } from '../../core/cards/labels.js';
import { fact, type ListRow, paragraph, rows } from '../../core/cards/parts.js';
import type { CardAction, Element } from '../../core/cards/render.js';
import { badgeOf, FINDING } from '../../core/steps/findings.js';
import { REVIEW } from '../../core/steps/step.js';
import type { BotReply, Handlers, Turn } from '../../core/turn.js';
import { bringPress } from '../imports/bring-step.js';
import { addRule, canGain } from '../review/improvements.js';
import { factsFor } from './facts.js';
import { contextAt, firstStep, savedDraft, type Scene, sceneOf, showAnswer, stepButton } from './scene.js';

const MOST_FINDINGS = 4;
const MOST_AGENTS = 4;

/** What the rules that bear on the symptom find in the agent, each with its fix. */
async function examine({ turn }: Scene, draft: Draft, { rules, lacks, cure }: Diagnosis): Promise<Element[]> {
  const { agent, uncapped } = await turn.services.agents.review(draft);
  const at = contextAt(turn, draft, REVIEW);
  const found = uncapped.filter(({ rule }) => rules === 'all' || rules.includes(rule));
  const grave = rules === 'all' ? found.filter(({ severity }) => severity !== 'info') : found;
  const lack = lacks?.(agent.brief);
  const listed: ListRow[] = [
    ...(lack ? [{ title: lack, isBold: false }] : []),
    ...grave.slice(0, MOST_FINDINGS).map((finding) => ({
      badge: badgeOf(finding),
      title: finding.message,
      isBold: false,
      details: [finding.fix && `Fix: ${finding.fix.title}`],
      actions: [
        at.press(finding.fix ? 'Fix' : 'Why', { to: { step: FINDING, params: { key: finding.id } } }),
      ],
    })),
    ...(cure && canGain(agent, cure)
      ? [
          {
            title: `It lacks the must-hold rule ${quote(KINDS[cure].title)}`,
            isBold: false,
            details: [KINDS[cure].explanation],
            actions: [addRule(at, cure, 'Fix')],
          },
        ]
      : []),
  ];
  const checks = rules === 'all' ? 'every check' : `the ${countOf(rules.length, 'check')} for this`;
  const ran = `I ran ${checks} on ${quote(agentName(draft.brief.agent.name))} as it is saved here`;
  return [
    paragraph(listed.length > 0 ? `${ran}:` : `${ran}, and found nothing. I cannot see how it behaves live.`),
    ...rows(listed),
    ...(grave.length > MOST_FINDINGS
      ? [paragraph(`The review lists ${grave.length - MOST_FINDINGS} more.`, 'aside')]
      : []),
  ];
}

async function otherAgents(
  { services, actor }: Turn,
  symptom: Symptom,
  open: Draft | undefined,
): Promise<Element[]> {
  const own = await services.search.agents(actor, { scope: 'own', count: MOST_AGENTS + 1 });
  const others = own.filter(({ id }) => id !== open?.id).slice(0, MOST_AGENTS);
  if (others.length === 0)
    return open
      ? []
      : [paragraph('Bring me the agent, as its package or its instructions, and I check it for this.')];
  return [
    open
      ? paragraph('If you meant another agent:', 'aside')
      : paragraph('Which agent is it? Pick one, or bring it.'),
    ...rows(
      others.map(({ id: agentId, name }) => ({
        title: agentName(name),
        isBold: false,
        actions: [button('Check', 'diagnose', { symptom, agentId })],
      })),
    ),
  ];
}

async function showDiagnosis(scene: Scene, symptom: Symptom): Promise<BotReply> {
  const { turn } = scene;
  const draft = savedDraft(scene);
  const diagnosis = DIAGNOSES[symptom];
  const facts = await factsFor(turn, draft?.brief);
  const step = draft && firstStep(turn, draft, diagnosis.steps);
  const actions: CardAction[] = [
    ...(step && step.id !== scene.asking?.step ? [stepButton(scene, draft, step)] : []),
    button('Bring an existing agent', 'wizard', bringPress()),
  ];
  return showAnswer(scene, {
    heading: diagnosis.title,
    body: [
      fact('The likely cause', [worded(diagnosis.cause, facts)], { limit: 600 }),
      fact('What helps', [diagnosis.remedy], { limit: 600 }),
      ...(draft ? await examine(scene, draft, diagnosis) : []),
      ...(await otherAgents(turn, symptom, draft)),
    ],
    actions,
    foldsStep: true,
  });
}

/** Names the likely cause, and checks the open agent for it. It changes nothing. */
export async function diagnose(turn: Turn, symptom: Symptom, isAsking: boolean): Promise<BotReply> {
  return showDiagnosis(await sceneOf(turn, turn.place, isAsking), symptom);
}

export const diagnoseAgent: Handlers<'diagnose'>['diagnose'] = async (turn, { symptom, agentId }) =>
  showDiagnosis(await sceneOf(turn, { agentId, step: REVIEW, params: {} }, true), symptom);
