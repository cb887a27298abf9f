import type { Path } from '../../../base/path.js';
import type { Rule } from '../../rule.js';

/** Runs on what `cutTexts` finds in a brief's file: once it is parsed, the cut cannot be seen. */
export const textCutRule: Rule<Path[]> = {
  id: 'text-cut-by-comment',
  severity: 'warning',
  title: 'A # cuts an unquoted text short',
  why: 'In YAML, a space and a # start a comment, so the agent never gets the rest of the line.',
  check: (cuts) =>
    cuts.map((path) => ({
      path,
      message:
        'Everything after the # on this line is lost. Put the text in quotes, or move the comment to a line of its own.',
    })),
};
