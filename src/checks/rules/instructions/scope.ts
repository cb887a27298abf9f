import { authorsTexts } from '../../../authoring/instructions/authors-texts.js';
import { taskLine } from '../../../authoring/instructions/body.js';
import { staysWithinLimit } from '../../../authoring/instructions/compose.js';
import { unmentionedTasks } from '../../../authoring/instructions/mentions.js';
import { ordersUseOf } from '../../../authoring/instructions/tools.js';
import { isExample, settingOf } from '../../../authoring/prose/sentences.js';
import { significantWords } from '../../../authoring/prose/words.js';
import { isBlank, nameKey, quote } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import { deferred, inScope } from '../../../brief/scope.js';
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

export const deferredPromiseRule: Rule = {
  id: 'deferred-in-instructions',
  severity: 'warning',
  title: 'The author’s instructions promise something that is marked for later',
  why: 'It is not built, so the agent offers it and then fails, or pretends to have done it.',
  *check(subject) {
    const { capabilities, integrations, knowledge, conversations } = subject.brief;
    const usable = [...integrations, ...knowledge, ...conversations.topics];
    const items = [...capabilities, ...usable];
    const later = deferred<(typeof items)[number]>(items);
    if (later.length === 0) return;
    const built = new Set(inScope(items).flatMap(({ name = '' }) => significantWords(name)));
    const builtNames = new Set(inScope(usable).map(({ name }) => nameKey(name)));
    for (const { path, label, sentences } of authorsTexts(subject)) {
      const promises = sentences
        .filter(
          (sentence) => !isExample(sentence) && !WITHHELD.test(`${settingOf(sentence)} ${sentence.text}`),
        )
        .map((sentence) => ({ ...sentence, words: significantWords(sentence.text) }));
      for (const { name = '' } of promises.length > 0 ? later : []) {
        const phrase = significantWords(name);
        // Words that the built items share may mean those, unless they name something to use.
        const promise = phrase.every((word) => built.has(word))
          ? promises.find((sentence) => !builtNames.has(nameKey(name)) && ordersUseOf(sentence, name))
          : promises.find(({ words }) => holdsPhrase(words, phrase));
        if (!promise) continue;
        yield {
          path,
          subject: [promise.text, name],
          message: `${quote(name)} is marked for later, but ${label.replace('The', 'the')} say ${quote(promise.text, 120)} Take that out, or say that it is not available yet.`,
        };
      }
    }
  },
};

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
      for (const [path, task] of unmentionedTasks(brief, instructions)) {
        if (path[0] !== 'capabilities') continue;
        yield {
          path,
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
  deferredPromiseRule,
];
