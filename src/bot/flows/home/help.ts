import { button, primary } from '../../core/cards/buttons.js';
import { simpleCard } from '../../core/cards/message.js';
import { paragraph, rows, section } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { HELP_TOPICS, type HelpTopic } from './help-topics.js';

const PHRASES: Record<string, HelpTopic['points']> = {
  'Make an agent': [
    ['new agent · templates', 'Start from nothing, or from an example'],
    ['import', 'Review an agent that you already have, or just drop its file here'],
    ['next · back · review · undo', 'Move through the steps, or take back the last change'],
    ['try <question>', 'See which action or topic a question would reach'],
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

const listed = (points: HelpTopic['points']): Element[] =>
  rows(points.map(([title, detail]) => ({ title, details: [detail] })));

export function showHelp({ place }: Turn, topic?: string): BotReply {
  const chosen = HELP_TOPICS.find(({ id }) => id === topic);
  const body = chosen
    ? listed(chosen.points)
    : [
        paragraph(
          'Press the buttons, or type. You can type an answer, a button’s title or a step’s name, paste a link, or drop a file.',
        ),
        ...Object.entries(PHRASES).flatMap(([title, points]) => [section(title), ...listed(points)]),
      ];
  const menu = button('Menu', 'menu', {});
  const others = HELP_TOPICS.filter((other) => other !== chosen).map(({ id }) =>
    button(`Help with ${id}`, 'help', { topic: id }),
  );
  const actions = place
    ? [primary(button('Resume', 'resume', {})), ...others, menu]
    : [primary(menu), ...others];
  return { card: simpleCard({ heading: chosen?.heading ?? 'How I work', body, actions }) };
}
