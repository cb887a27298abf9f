import { isList, isRecord, valueAt } from '../../../base/path.js';
import { isBlank } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import type { Topic } from '../../../brief/schema/topics.js';
import {
  CARD_STYLES,
  type CardStyle,
  type TopicReply,
  replyOf,
} from '../../../targets/studio/plan/card-styles.js';
import { previewCards } from '../../../targets/studio/plan/steps/card-nodes.js';
import { type Item, OVERVIEW, type Part } from '../../core/lists/collection.js';
import { type Binding, type Codec, LINES, linesOf, TEXT } from '../../core/steps/bindings.js';
import { formStep, submitOrCancel } from '../../core/steps/form-step.js';
import { cardPreview } from './card-preview.js';

const CARD = 'card';

const CELLS: Codec = {
  show: (row) => (isList(row) ? row.join(' | ') : ''),
  store: (line) => (line === '' ? undefined : line.split('|').map((cell) => cell.trim())),
};

const TITLED: Codec = {
  show: (item) => ['title', 'text'].flatMap((key) => TEXT.show(valueAt(item, [key])) || []).join(': '),
  store(line) {
    const [title, ...rest] = line.split(': ');
    return { title, text: rest.join(': ') || undefined };
  },
};

function itemsField(label: string, hint: string): Binding {
  return { id: 'items', label, hint, ...LINES, codec: linesOf(TITLED), takesTyping: true };
}

const VALUES = itemsField(
  'Values, one per line (optional)',
  'Such as “Device: {device}”. Left empty, it lists every answer.',
);

export const CARD_CONTENT: Record<CardStyle, Binding[]> = {
  welcome: [
    {
      id: 'buttons',
      label: 'Buttons, one per line (optional)',
      hint: 'Left empty, each task gets one.',
      ...LINES,
    },
  ],
  form: [],
  data: [VALUES],
  table: [
    { id: 'columns', label: 'Headings (optional)', placeholder: 'Model | Price', codec: CELLS, max: 500 },
    {
      id: 'rows',
      label: 'Rows, one per line (optional)',
      placeholder: 'Standard | £900',
      hint: 'Left empty, it lists every answer.',
      ...LINES,
      codec: linesOf(CELLS),
    },
  ],
  carousel: [itemsField('Cards, one per line', 'Such as “Standard: For mail and documents”.')],
  status: [VALUES],
  approval: [VALUES],
  confirmation: [VALUES],
  feedback: [],
};

const STYLES = [
  { value: 'text', title: 'Text' },
  ...CARD_STYLES.map(({ id, title, summary }) => ({ value: id, title: `${title} card: ${summary}` })),
];

function styleOf(reply: TopicReply): string {
  if (reply.kind === 'styled') return reply.style === 'data' ? 'form' : reply.style;
  return { text: 'text', own: 'Its own Adaptive Card', unknown: 'An unknown style' }[reply.kind];
}

function wording({ value, path }: Item<Topic>, reply: TopicReply): Part {
  const style = styleOf(reply);
  const look = CARD_STYLES.find(({ id }) => id === style)?.title;
  // A style's content is kept through a change of style, so that trying another loses nothing.
  const content = reply.kind !== 'own' && isRecord(value.card) ? value.card : {};
  const step = formStep({
    id: 'reply',
    title: 'Reply',
    offer: 'What it says, as text or on a card.',
    summary: () =>
      [look ? `${look} card` : reply.kind === 'own' && style, value.message].filter(Boolean).join(' · ') ||
      undefined,
    view: (at) => ({ question: 'How should it reply?', actions: submitOrCancel(at, 'Save', OVERVIEW) }),
    path,
    record: { message: value.message, card: style },
    bindings: [
      {
        id: 'message',
        label: 'Message',
        kind: 'long',
        max: 4000,
        hint: 'A name in braces, such as {device}, shows that answer or a tool’s output.',
        takesTyping: true,
      },
      {
        id: 'card',
        label: 'Shown as',
        kind: 'choice',
        choices: STYLES,
        codec: { ...TEXT, store: (chosen) => ({ ...content, style: chosen || 'text' }) },
      },
    ],
    finish: (saved, form) => ({ ...saved, to: { step: form.card === 'text' ? OVERVIEW : CARD } }),
  });
  return { ...step, isNeeded: isBlank(value.followUp) && isBlank(value.redirectTo) };
}

function cardContent({ value, path }: Item<Topic>, reply: TopicReply): Part {
  const isStyled = reply.kind === 'styled';
  const style =
    isStyled && reply.style === 'form' && value.variables.length === 0 ? 'data' : isStyled && reply.style;
  return formStep({
    id: CARD,
    title: 'Card and preview',
    offer: 'See the card, and change what is on it.',
    view: ({ brief, press }) => ({
      question: 'How the card will look',
      hint: 'The values are samples, and its fields and buttons do nothing here.',
      body: cardPreview(previewCards(brief, value)),
      formActions: isStyled ? [press('Update the preview', {})] : [],
    }),
    path: [...path, 'card'],
    record: isStyled ? reply.options : {},
    bindings: style ? [{ id: 'title', label: 'Title (optional)' }, ...CARD_CONTENT[style]] : [],
    // A card that a file gave as a bare word has nowhere to hold content yet.
    finish: ({ edits }) => ({
      edits:
        isStyled && !isRecord(value.card)
          ? [set([...path, 'card'], { style: reply.style }), ...edits]
          : edits,
    }),
  });
}

export function replyParts(item: Item<Topic>): Part[] {
  const reply = replyOf(item.value);
  return [
    wording(item, reply),
    ...(reply.kind === 'styled' || reply.kind === 'own' ? [cardContent(item, reply)] : []),
  ];
}
