import { isCommentKey, stringsIn, valueAt } from '../../../base/path.js';
import { placeholdersIn } from '../../../base/placeholders.js';
import { capitalise, countOf, quote } from '../../../base/text.js';
import { remove, set } from '../../../brief/edits.js';
import { findMisspellings } from '../../../brief/misspellings.js';
import { type Feature, studioOnlyFeatures } from '../../../brief/target.js';
import type { Rule } from '../../rule.js';

export const fieldRules: Rule[] = [
  {
    id: 'field-misspelt',
    severity: 'warning',
    title: 'A field’s name looks misspelt',
    why: 'Unknown fields are kept but never built, so what it holds has no effect.',
    *check({ brief }) {
      for (const { parent, given, likely } of findMisspellings(brief)) {
        yield {
          path: [...parent, given],
          message: `The field ${quote(given)} is unknown and has no effect. Did you mean ${quote(likely)}?`,
        };
      }
    },
  },
  {
    id: 'placeholder-unfilled',
    severity: 'warning',
    blocksBuild: true,
    title: 'Text holds a toolkit placeholder',
    why: 'Only Microsoft’s toolkit fills `${{NAME}}` and `$[file()]`. In a finished package the agent gets them literally.',
    *check({ brief }) {
      const named = new Set<string>();
      for (const [text, path] of stringsIn(brief)) {
        if (!text.includes('$') || path.some(isCommentKey) || path[0] === 'waivers') continue;
        for (const name of placeholdersIn(text)) {
          if (path[0] === 'carried' && named.has(name)) continue;
          named.add(name);
          yield {
            path,
            message: `The placeholder ${name} has no value, so what depends on it is not assessed. Write the value in its place; the command line also takes --var ${name}=value.`,
          };
        }
        if (/\$\[ *file *\(/.test(text)) {
          yield {
            path,
            message: 'A $[file(…)] reference is never followed here. Put the file’s text in its place.',
          };
        }
      }
    },
  },
  {
    id: 'needs-studio',
    severity: 'warning',
    targets: ['declarative'],
    title: 'The brief uses something that only Copilot Studio has',
    why: 'A Microsoft 365 Copilot agent is built without it.',
    *check({ brief }) {
      const isSystemTopic = ({ path }: Feature): boolean =>
        valueAt(brief, [...path, 'topicType']) === 'system';
      const features = studioOnlyFeatures(brief);
      const system = features.filter(isSystemTopic);
      if (system.length > 0) {
        yield {
          path: ['conversations', 'topics'],
          message: `Microsoft 365 Copilot handles greetings, errors and sign-in itself, so this build leaves out ${countOf(system.length, 'system topic')}.`,
          fix: {
            title: 'Mark them for later',
            edits: system.map(({ path }) => set([...path, 'phase'], 'future')),
          },
        };
      }
      for (const { path, label } of features.filter((feature) => !isSystemTopic(feature))) {
        const isListed = typeof path.at(-1) === 'number';
        yield {
          path,
          message: `${capitalise(label)} needs Copilot Studio, so this build leaves it out.`,
          ...(isListed && {
            fix: { title: 'Mark it for later', edits: [set([...path, 'phase'], 'future')] },
          }),
          ...(path[0] === 'model' && { fix: { title: 'Clear the model', edits: [remove(path)] } }),
        };
      }
    },
  },
];
