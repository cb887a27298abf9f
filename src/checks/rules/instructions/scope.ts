import { taskLine } from '../../../authoring/instructions/body.js';
import { staysWithinLimit } from '../../../authoring/instructions/compose.js';
import { isExample, settingOf, writtenSentences } from '../../../authoring/prose/sentences.js';
import { significantWords } from '../../../authoring/prose/words.js';
import { isBlank, quote } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import { deferred, entriesInScope, inScope } from '../../../brief/scope.js';
import type { Rule } from '../../rule.js';

const WITHHELD =
  /\b(?:not|no|never|cannot|unable|unavailable|later|future|yet|soon|planned|roadmap|declin\w+|refus\w+|out of scope|outside|how to|themselves|(?:re)?direct|(?:point|send|refer|tell|ask) (?:them|the user|users))\b|n['’]t\b/i;

/** Whether all the words stand close together, as they do when a sentence means the thing that they name. */
function holdsPhrase(words: string[], phrase: string[]): boolean {
  return words.some((word, at) => {
    if (!phrase.includes(word)) return false;
    const near = words.slice(at, at + phrase.length + 1);
    return phrase.every((part) => near.includes(part));
  });
}

export const scopeRules: Rule[] = [
  {
    id: 'task-not-in-instructions',
    severity: 'warning',
    title: 'The author’s instructions ignore a task in scope',
    why: 'The agent sees only its instructions. The list of tasks does not reach it when you write your own.',
    *check(subject) {
      const { brief, instructions, target } = subject;
      const written = brief.instructions ?? '';
      if (isBlank(written) || instructions.length > target.limits.instructions) return;
      const said = new Set(significantWords(instructions));
      const uses = new Map<string, number>();
      for (const { name = '' } of inScope(brief.capabilities))
        for (const word of new Set(significantWords(name))) uses.set(word, (uses.get(word) ?? 0) + 1);
      for (const [index, task] of entriesInScope(brief.capabilities)) {
        const words = significantWords(task.name ?? '');
        const own = words.filter((word) => uses.get(word) === 1);
        if (words.length === 0 || (own.length > 0 ? own : words).some((word) => said.has(word))) continue;
        const described = new Set(significantWords(task.description ?? ''));
        const echoed = [...described].filter((word) => said.has(word)).length;
        if (echoed > 0 && echoed * 3 >= described.size) continue;
        yield {
          path: ['capabilities', index],
          message: `The instructions do not seem to mention the task ${quote(task.name ?? '')}. Say how to do it, or mark it for later.`,
          help() {
            const after = `${written.trimEnd()}\n\n${taskLine(task)}`;
            const fix = { title: 'Add it to the instructions', edits: [set(['instructions'], after)] };
            return staysWithinLimit(subject, { instructions: after }) ? { fix } : {};
          },
        };
      }
    },
  },
  {
    id: 'deferred-in-instructions',
    severity: 'warning',
    title: 'The author’s instructions promise something that is marked for later',
    why: 'It is not built, so the agent offers it and then fails, or pretends to have done it.',
    *check({ brief }) {
      const items = [
        ...brief.capabilities,
        ...brief.integrations,
        ...brief.knowledge,
        ...brief.conversations.topics,
      ];
      if (deferred(items).length === 0 || writtenSentences(brief).length === 0) return;
      const built = new Set(
        significantWords(
          inScope(items)
            .map(({ name }) => name)
            .join(' '),
        ),
      );
      const promises = writtenSentences(brief)
        .filter(
          (sentence) => !isExample(sentence) && !WITHHELD.test(`${settingOf(sentence)} ${sentence.text}`),
        )
        .map(({ text }) => ({ text, words: significantWords(text) }));
      for (const { name = '' } of deferred<(typeof items)[number]>(items)) {
        const phrase = significantWords(name);
        if (phrase.every((word) => built.has(word))) continue;
        const promise = promises.find(({ words }) => holdsPhrase(words, phrase));
        if (!promise) continue;
        yield {
          path: ['instructions'],
          subject: [promise.text, name],
          message: `${quote(name)} is marked for later, but the instructions say ${quote(promise.text, 120)} Take that out, or say that it is not available yet.`,
        };
      }
    },
  },
];
