import { entryOf } from '../../../understanding/handbook/entries/index.js';
import { worded } from '../../../understanding/handbook/entry.js';
import { button, primary } from '../../core/cards/buttons.js';
import { simpleCard } from '../../core/cards/message.js';
import { fact, paragraph, rows, section } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { factsFor } from '../handbook/facts.js';
import { HELP_TOPICS, type HelpTopic } from './help-topics.js';

type Phrases = readonly [phrase: string, meaning: string][];

const PHRASES: Record<string, Phrases> = {
  'Make an agent': [
    ['new agent · templates', 'Start from nothing, or from an example'],
    ['import', 'Review an agent that you already have, or just drop its file here'],
    ['next · back · review', 'Move through the steps'],
    ['rename it to Ada · remove the second task', 'Change it in your own words, at any step'],
    ['undo · redo', 'Take changes back one by one, or bring them back'],
    ['try <question>', 'See which action or topic a question would reach'],
  ],
  'Ask me': [
    [
      'who can see my draft? · is this optional?',
      'Ask about a step, a word or your own agent. A question changes nothing',
    ],
    ['it keeps making things up', 'Say what goes wrong, and I look for the cause'],
  ],
  'Look after it': [
    ['my agents · open <name>', 'Go back to one of yours'],
    ['status <name> · history <name>', 'See how far it is, get its package, and see who did what'],
    ['test <name> · fix <name>', 'Try it on its test questions, and mend what fails'],
    ['build <name> · rollback <name>', 'Build an approved revision again, or an earlier one'],
    ['share <name>', 'Add a co-owner, hand it over, copy it or archive it'],
  ],
  'Decide on a request': [
    ['approvals', 'See what waits for your decision'],
    [
      'approve <name> · reject <name>: <why> · request changes <name>: <what>',
      'The same as the buttons on its card',
    ],
    ['delegate to <person>', 'Let someone else decide in your place'],
  ],
};

const listed = (points: Phrases): Element[] =>
  rows(points.map(([title, detail]) => ({ title, details: [detail] })));

async function answersOn(turn: Turn, { entries }: HelpTopic): Promise<Element[]> {
  const facts = await factsFor(turn);
  return entries
    .flatMap((id) => entryOf(id) ?? [])
    .map(({ title, answer }) => fact(title, [worded(answer, facts)], { limit: 600 }));
}

export async function showHelp(turn: Turn, topic?: string): Promise<BotReply> {
  const chosen = HELP_TOPICS.find(({ id }) => id === topic);
  const body = chosen
    ? await answersOn(turn, chosen)
    : [
        paragraph(
          'Press the buttons, or type. You can type an answer, a change, a question, a button’s title or a step’s name, paste a link, or drop a file.',
        ),
        ...Object.entries(PHRASES).flatMap(([title, points]) => [section(title), ...listed(points)]),
      ];
  const menu = button('Menu', 'menu', {});
  const others = HELP_TOPICS.filter((other) => other !== chosen).map(({ id }) =>
    button(`Help with ${id}`, 'help', { topic: id }),
  );
  const actions = turn.place
    ? [primary(button('Resume', 'resume', {})), ...others, menu]
    : [primary(menu), ...others];
  return { card: simpleCard({ heading: chosen?.heading ?? 'How I work', body, actions }) };
}
