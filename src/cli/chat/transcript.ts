// A turn as a person reads it in a terminal.
import { styleText } from 'node:util';
import type { Reply, Turn } from '../../library/types.js';
import { printable } from '../output.js';
import { cardLines } from './card-text.js';

function styled(style: 'bold' | 'dim' | 'red', text: string): string {
  const plain = printable(text.replaceAll('\r\n', '\n').replaceAll('\t', '  '));
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, plain) : plain;
}

const indented = (text: string, lead: string): string => lead + text.replaceAll('\n', `\n${lead}`);

/** Our own words, as opposed to the agent's. */
export const aside = (text: string): string => styled('dim', text);

function describeReply({ text, card, choices }: Reply, speaker: string): string {
  const parts = [
    text.trim().replace(/\r?\n/g, '\n  ').replaceAll('\t', '  '),
    card && indented(cardLines(card).join('\n') || '(a card with no text)', '  │ '),
    choices && `  ${choices.map((choice) => `[${choice}]`).join(' ')}`,
  ];
  const [words = '', ...below] = parts;
  return `${styled('bold', `${speaker}:`)}${printable([words && ` ${words}`, ...below.filter(Boolean)].join('\n'))}`;
}

export function describeTrace({ trace = [] }: Turn): string {
  return trace
    .map(({ topic, node, text }) => {
      const place = [topic, node].filter(Boolean).join(' › ');
      return aside(`  · ${place && `${place}: `}${text}`);
    })
    .join('\n');
}

export function describeTurn(turn: Turn, speaker: string, withTrace: boolean): string {
  const notes = [
    ...(turn.topics.length > 0 ? [`Topics: ${turn.topics.join(' → ')}`] : []),
    ...turn.calls.map(({ tool, inputs }) => `Called: ${tool} ${JSON.stringify(inputs)}`),
    ...(turn.handedOff ? [`Handed over to a person${turn.handOffNote ? `: ${turn.handOffNote}` : '.'}`] : []),
    ...turn.estimated.map((text) => `Estimated: ${text}`),
    ...turn.notSimulated.map((text) => `Not simulated: ${text}`),
    ...(turn.waitsFor === 'card'
      ? ['Type a button’s title, or the card’s values as JSON: {"name": "value"}']
      : []),
  ];
  return [
    ...turn.replies.map((reply) => describeReply(reply, speaker)),
    ...turn.errors.map(({ code, message }) => styled('red', `  Error ${code}: ${message}`)),
    ...notes.map((note) => aside(indented(note, '  '))),
    withTrace ? describeTrace(turn) : '',
  ]
    .filter(Boolean)
    .join('\n');
}
