import { textAt } from '../../../../base/path.js';
import type { Brief } from '../../../../brief/schema/brief.js';
import type { Topic } from '../../../../brief/schema/topics.js';
import { everyStep, type StepOf, type TopicStep } from '../../../../brief/steps/step.js';
import type { Data } from '../../components.js';
import { label } from '../../names.js';
import { cardContent, type Formula, joined } from '../../write-formulas.js';
import { type CardStyle, cardOfStep } from '../card-styles.js';
import { styledCards, taskNames } from '../cards.js';
import { showCards, showWelcome } from '../nodes.js';
import { shown, type Variable } from '../variables.js';
import { askedBy } from './questions.js';
import { scopeOf } from './scope.js';
import { shortFormSteps } from './short-form.js';
import { Writer } from './writer.js';

export interface CardSetting {
  brief: Brief;
  topic: Topic;
  /** What a form asks for. */
  asked: Variable[];
  /** What any other card lists. */
  known: Variable[];
}

export function styleOf(step: TopicStep | undefined): CardStyle | undefined {
  const reply = step?.kind === 'card' ? cardOfStep(step) : undefined;
  return reply?.kind === 'styled' ? reply.style : undefined;
}

/** The questions that stand directly ahead of a form, which asks them all at once. */
export function askedOnForm(steps: readonly TopicStep[], at: number): StepOf<'ask'>[] {
  if (styleOf(steps[at]) !== 'form') return [];
  const ahead = steps.slice(0, at);
  return ahead.slice(ahead.findLastIndex(({ kind }) => kind !== 'ask') + 1).filter((it) => it.kind === 'ask');
}

function cardsOf(
  step: StepOf<'card'>,
  writer: Writer,
  { brief, topic, asked, known }: CardSetting,
  show: (variable: Variable) => string | Formula,
): Data[] {
  const reply = cardOfStep(step);
  if (reply.kind !== 'styled') return reply.kind === 'own' ? [reply.card] : [];
  const isForm = asked.length > 0;
  return styledCards(reply.style === 'form' && !isForm ? 'data' : reply.style, {
    title: label(topic.name),
    message: textAt(step.card, ['message'])?.trim() ?? '',
    tasks: taskNames(brief),
    options: reply.options,
    variables: isForm ? asked : known,
    show,
    fill: (text) => (isForm && writer.isShortForm ? text : joined(writer.phrase(step, text, show))),
  });
}

export function cardNodes(step: StepOf<'card'>, writer: Writer, setting: CardSetting): Data[] {
  // A card cannot read a global variable, so it reads the topic's copy.
  const globals = new Map<string, string>();
  const cards = cardsOf(step, writer, setting, ({ global, ...own }) => {
    if (global && !writer.isShortForm) globals.set(own.id, global);
    return shown(own);
  });
  const [card] = cards;
  if (!card) return [];
  const copies = [...globals].map(([id, global]) =>
    writer.set(step, `copy_${id}`, `Topic.${id}`, `=${global}`),
  );
  const answers = [...setting.asked.map((it) => [it.id, it] as const), ...writer.scope.setBy(step)];
  if (answers.length === 0) {
    const id = writer.id(step, 'showCard');
    return [...copies, styleOf(step) === 'welcome' ? showWelcome(id, card) : showCards(id, cards)];
  }
  const typeOf = ({ type: { dataType } }: Variable): string => (dataType === 'Any' ? 'String' : dataType);
  const prompt = {
    kind: 'AdaptiveCardPrompt',
    id: writer.id(step, 'askOnCard'),
    card: cardContent(card),
    output: { binding: Object.fromEntries(answers.map(([key, { id }]) => [key, `Topic.${id}`])) },
    outputType: { properties: Object.fromEntries(answers.map(([key, answer]) => [key, typeOf(answer)])) },
  };
  const kept = writer.keepGlobals(
    step,
    answers.map(([, answer]) => answer),
  );
  return [...copies, prompt, ...kept];
}

/** A card of a topic as its users will see it, with sample values: by default the reply of the short form. */
export function previewCards(
  brief: Brief,
  topic: Topic,
  steps: readonly TopicStep[] = shortFormSteps(topic),
  step = steps.find(({ kind }) => kind === 'card'),
): Data[] {
  if (step?.kind !== 'card') return [];
  const writer = new Writer(scopeOf(brief, steps), true);
  const all = everyStep(steps);
  const at = all.indexOf(step);
  const asked = askedOnForm(all, at).flatMap((ask) => askedBy(ask, writer));
  const known = new Set(
    all.slice(0, at).flatMap((it) => writer.scope.setBy(it).map(([, variable]) => variable)),
  );
  return cardsOf(
    step,
    writer,
    { brief, topic, asked, known: [...known] },
    ({ choices, type }) => choices[0] ?? type.sample,
  );
}
