import { suggestStarters, titleForStarter } from '../../../authoring/starters.js';
import { isBlank, nameKey, oneLine, quote } from '../../../base/text.js';
import { append, remove, set } from '../../../brief/edits.js';
import type { Rule } from '../../rule.js';
import { overLimit } from './identity.js';

const STARTERS = ['agent', 'conversationStarters'];

export const starterRules: Rule[] = [
  {
    id: 'starters-missing',
    severity: 'info',
    title: 'The agent has no conversation starters',
    why: 'Starters show a new user what to ask. Without them the agent opens on an empty page.',
    *check({ brief, target }) {
      if (brief.agent.conversationStarters.length > 0) return;
      const edits = suggestStarters(brief)
        .filter(({ text = '' }) => text.length <= target.limits.starterText && !/\[\[|\]\]/.test(text))
        .map((starter) => append(STARTERS, starter));
      yield {
        path: STARTERS,
        message: 'There are no conversation starters, so people will open the agent on an empty page.',
        ...(edits.length > 0 && { fix: { title: 'Add one for each task', edits } }),
      };
    },
  },
  {
    id: 'starter-incomplete',
    severity: 'error',
    title: 'A starter lacks its title or its text',
    why: 'A starter needs both: the title is its label and the text is what gets sent. Copilot Studio fails to publish without them.',
    *check({ brief, target }) {
      const starters = brief.agent.conversationStarters;
      const mayLackTitle = target.tolerates(brief, 'untitled-starter');
      for (const [index, { title = '', text = '' }] of starters.entries()) {
        const at = [...STARTERS, index];
        if (isBlank(title) && isBlank(text)) {
          yield {
            path: at,
            message: `Starter ${index + 1} is empty.`,
            fix: { title: 'Remove it', edits: [remove(at)] },
          };
        } else if (isBlank(title)) {
          yield {
            path: [...at, 'title'],
            ...(mayLackTitle && { severity: 'info' }),
            message: `The starter ${quote(text)} has no title.`,
            help() {
              const made = titleForStarter(
                text,
                starters.map((other) => other.title),
              );
              return { fix: { title: 'Make a title from it', edits: [set([...at, 'title'], made)] } };
            },
          };
        } else if (isBlank(text)) {
          const edits = [set([...at, 'text'], title)];
          yield {
            path: [...at, 'text'],
            message: `The starter ${quote(title)} has no text to send.`,
            fix: { title: 'Send its title', edits },
          };
        }
      }
    },
  },
  {
    id: 'starter-repeated',
    severity: 'error',
    title: 'Two starters share a title',
    why: 'Starter titles must be unique, although Microsoft’s schema does not check it.',
    *check({ brief, target }) {
      const textByTitle = new Map<string, string>();
      // Imported agents run with repeats, so there each title gets one warning.
      const warned = target.tolerates(brief, 'repeated-starter') ? new Set<string>() : undefined;
      for (const [index, { title = '', text }] of brief.agent.conversationStarters.entries()) {
        if (isBlank(title)) continue;
        const earlier = textByTitle.get(nameKey(title));
        if (earlier === undefined) textByTitle.set(nameKey(title), nameKey(text));
        else if (!warned?.has(nameKey(title))) {
          warned?.add(nameKey(title));
          const at = [...STARTERS, index];
          yield {
            ...(warned && { severity: 'warning' }),
            path: [...at, 'title'],
            message: `Two starters have the title ${quote(title)}. Rename or remove one.`,
            ...(earlier === nameKey(text) && { fix: { title: 'Remove the copy', edits: [remove(at)] } }),
          };
        }
      }
    },
  },
  {
    id: 'starters-over-limit',
    severity: 'error',
    title: 'There are too many starters, or one is too long',
    why: 'The target refuses them.',
    *check({ brief, target }) {
      const starters = brief.agent.conversationStarters;
      const [limit, label] = [target.limits.starters, target.label];
      if (starters.length > limit) {
        yield {
          path: STARTERS,
          message: `There are ${starters.length} starters, and ${label} takes ${limit}. Remove ${starters.length - limit}.`,
        };
      }
      for (const [index, starter] of starters.entries()) {
        for (const field of ['title', 'text'] as const) {
          const { length } = oneLine(starter[field] ?? '');
          if (length <= target.limits.starterText) continue;
          yield {
            path: [...STARTERS, index, field],
            message: overLimit(`The ${field} of starter ${index + 1} is`, length, target.limits.starterText),
          };
        }
      }
    },
  },
];
