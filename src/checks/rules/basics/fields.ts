import { placeholdersIn } from '../../../base/placeholders.js';
import { isBlank, quote } from '../../../base/text.js';
import { unknownFields } from '../../../brief/misspellings.js';
import { placeholderTexts } from '../../../brief/placeholder-texts.js';
import { isFindingId } from '../../identity.js';
import type { Rule } from '../../rule.js';

export const placeholderRule: Rule = {
  id: 'placeholder-unfilled',
  severity: 'warning',
  blocksBuild: true,
  title: 'Text holds a toolkit placeholder',
  why: 'Only Microsoft’s toolkit fills `${{NAME}}` and `$[file()]`. In a finished package the agent gets them literally.',
  *check({ brief }) {
    const named = new Set<string>();
    for (const [text, path] of placeholderTexts(brief)) {
      for (const name of placeholdersIn(text)) {
        if (path[0] === 'carried' && named.has(name)) continue;
        named.add(name);
        yield {
          path,
          subject: name,
          message: `The placeholder ${name} has no value, so what depends on it is not assessed. Write the value in its place; the command line also takes --var ${name}=value.`,
        };
      }
      if (/\$\[ *file *\(/.test(text)) {
        yield {
          path,
          subject: 'file',
          evidence: '$[',
          message: 'A $[file(…)] reference is never followed here. Put the file’s text in its place.',
        };
      }
    }
  },
};

export const fieldRules: Rule[] = [
  {
    id: 'field-misspelt',
    severity: 'warning',
    title: 'A field’s name looks misspelt',
    why: 'Unknown fields are kept but never built, so what it holds has no effect.',
    *check({ brief }) {
      for (const { parent, given, likely } of unknownFields(brief)) {
        if (!likely) continue;
        yield {
          path: [...parent, given],
          message: `The field ${quote(given)} is unknown and has no effect. Did you mean ${quote(likely)}?`,
        };
      }
    },
  },
  placeholderRule,
  {
    id: 'waiver-unclear',
    severity: 'warning',
    title: 'A waiver has no reason, or a path',
    why: 'Without a reason it waives nothing. A path does not narrow it, so it may cover more than was meant.',
    *check({ brief }) {
      for (const [index, waiver] of brief.waivers.entries()) {
        const path = ['waivers', index];
        if (isBlank(waiver.reason))
          yield {
            path: [...path, 'reason'],
            message: `Waiver ${index + 1} has no reason, so it waives nothing. Give one.`,
          };
        if ('path' in waiver && waiver.message === undefined && !isFindingId(waiver.id))
          yield {
            path: [...path, 'path'],
            message: `Waiver ${index + 1} covers every warning of its rule, whatever its path. To waive one, give that finding’s id.`,
          };
      }
    },
  },
  {
    id: 'waiver-id-invalid',
    severity: 'warning',
    title: 'A waiver’s id is not that of a finding',
    why: 'The id is kept but ignored, so the waiver may cover more than was meant.',
    *check({ brief }) {
      for (const [index, { id }] of brief.waivers.entries()) {
        if (id === undefined || id === null || isFindingId(id)) continue;
        yield {
          path: ['waivers', index, 'id'],
          message: `The id of waiver ${index + 1} is not that of a finding, so its rule and message decide what it covers. Copy the finding’s id, or rename the field.`,
        };
      }
    },
  },
];
