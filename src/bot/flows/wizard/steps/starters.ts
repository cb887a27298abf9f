import { suggestStarters, titleForStarter } from '../../../../authoring/starters.js';
import { isBlank, oneLine } from '../../../../base/text.js';
import { append } from '../../../../brief/edits.js';
import { targetOf } from '../../../../targets/index.js';
import { heading, rows } from '../../../core/cards/parts.js';
import { listStep, putEntry } from '../../../core/lists/list-step.js';
import { sameText } from '../../../core/lists/typed-items.js';

const LIST = ['agent', 'conversationStarters'];

export const starters = listStep({
  id: 'starters',
  title: 'Starters',
  noun: 'starter',
  typedInto: 'text',
  covers: ['agent.conversationStarters'],
  summary: ({ agent }) =>
    agent.conversationStarters.map(({ title, text }) => title ?? text).join(' · ') || 'None',
  view({ brief, press }) {
    // Once there are three, more suggestions would only repeat them in other words.
    const suggested = brief.agent.conversationStarters.length < 3 ? suggestStarters(brief) : [];
    const offered = suggested.map(({ title = '', text }, index) => ({
      title,
      details: [text],
      actions: [press('Use', { act: 'use', arg: String(index) })],
    }));
    const suggestions = offered.length > 0 ? [heading('Suggested from the tasks'), ...rows(offered, 1)] : [];
    return {
      question: 'What should people see first?',
      hint: 'Starters are the example questions on the agent’s opening page. Three to six work best.',
      formActions: offered.length > 1 ? [press('Use all suggestions', { act: 'use', arg: 'all' })] : [],
      ...(brief.agent.conversationStarters.length === 0 ? { body: suggestions } : { footer: suggestions }),
    };
  },
  entries: ({ agent }) =>
    agent.conversationStarters.map(({ title, text }, index) => ({
      path: [...LIST, index],
      title: title ?? 'No title',
      details: [text],
      values: { title, text },
    })),
  fields: () => [
    { id: 'text', label: 'Your own question', max: 500, placeholder: 'How much can I spend on a hotel?' },
    { id: 'title', label: 'Short title (optional)', max: 100, placeholder: 'Hotel limits' },
  ],
  save({ brief }, { text = '', title: given }, editing) {
    if (isBlank(text)) return { problems: { text: 'Write the question that the starter sends.' } };
    const others = brief.agent.conversationStarters.filter((_, index) => index !== editing?.path[2]);
    const titles = others.map(({ title }) => title);
    const title = oneLine(given ?? '') || titleForStarter(text, titles);
    if (!editing && others.some((other) => sameText(other.text, text)))
      return { problems: { text: 'That is on the list already.' } };
    const { limits, label } = targetOf(brief);
    const limit = limits.starters;
    if (titles.some((other) => sameText(other, title)))
      return { problems: { title: 'Another starter has that title.' } };
    if (!editing && brief.agent.conversationStarters.length >= limit)
      return { problems: { text: `${label} takes ${limit} starters. Remove one first.` } };
    return { edits: putEntry(LIST, editing, { title, text: oneLine(text) }) };
  },
  asks: () => 'starters',
  actions: {
    use: ({ brief }, which) => ({
      edits: suggestStarters(brief)
        .filter((_, index) => which === 'all' || which === String(index))
        .map((starter) => append(LIST, starter)),
    }),
  },
});
