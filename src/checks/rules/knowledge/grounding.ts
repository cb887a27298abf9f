import { type Sentence, sentencesOf } from '../../../authoring/prose/sentences.js';
import { isWebSearchOn } from '../../../authoring/sources.js';
import type { Path } from '../../../base/path.js';
import { isBlank, quote } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { entriesInScope, inScope } from '../../../brief/scope.js';
import type { Rule } from '../../rule.js';
import { hasRoomFor } from './readings.js';

const CHANGING_FACTS =
  /\b(?:pric(?:es?|ing)|licen[cs](?:es?|ing)|compliance|regulat(?:ions?|ory)|polic(?:y|ies))\b/i;
const FORBIDS = /\b(?:never|not|no|avoid|rather than|instead of)\b|n['’]t\b/i;
const OWN_KNOWLEDGE =
  /\b(?:memory|training|(?:general|own|prior|outside|external|built-in|model) knowledge|guess|invent|fabricat|speculat|hallucinat|make (?:\w+ )?up)/i;
const EXCLUSIVE = /\b(?:only|solely|exclusively|strictly|alone)\b/i;
const SOURCES =
  /\b(?:sources?|documents?|documentation|knowledge|sharepoint|files?|results|provided|retrieved)\b/i;

const SAFEGUARD =
  'Take prices, licence terms, compliance requirements and policies from your sources only. If they hold no answer, say that you cannot confirm it; never answer from memory.';

const stopsTraining = ({ text, line }: Sentence): boolean =>
  (OWN_KNOWLEDGE.test(text) && FORBIDS.test(`${line.leadIn?.text ?? ''} ${text}`)) ||
  (EXCLUSIVE.test(text) && SOURCES.test(text));

/** The first task on facts that change. An agent with no task list is judged by its description. */
function taskAtRisk({ capabilities, agent }: Brief): { text: string; path: Path } | undefined {
  const tasks = entriesInScope(capabilities).flatMap(([index, { name = '', description = '' }]) =>
    [name, description].map((text) => ({ text, path: ['capabilities', index] })),
  );
  const described = [{ text: agent.description ?? '', path: ['agent', 'description'] }];
  return (tasks.length > 0 ? tasks : described).find(({ text }) => CHANGING_FACTS.test(text));
}

export const groundingRule: Rule = {
  id: 'answers-from-training',
  severity: 'warning',
  title: 'Nothing stops an answer from training on prices, licences, compliance or policy',
  why: 'When no passage matches, the agent answers from its training without saying so, and these facts go out of date.',
  *check(subject) {
    const { brief, instructions } = subject;
    const task = taskAtRisk(brief);
    if (!task) return;
    const hasSources =
      inScope(brief.knowledge).length > 0 || inScope(brief.integrations).length > 0 || isWebSearchOn(brief);
    if (!hasSources) {
      yield {
        path: task.path,
        subject: [task.text, 'no source'],
        message: `${quote(task.text)} needs current facts, but the agent has no source, so it can only answer from its training. Add a document, a SharePoint folder or a website.`,
      };
      return;
    }
    const written = brief.instructions ?? '';
    if (isBlank(written) || sentencesOf(instructions).some(stopsTraining)) return;
    const addition = `\n\n${SAFEGUARD}`;
    yield {
      path: ['instructions'],
      subject: [task.text, 'the instructions'],
      message: `${quote(task.text)} needs current facts, but nothing in the instructions stops an answer from training. Tell the agent to use its sources only, and to say when they hold no answer.`,
      ...(hasRoomFor(addition.length, subject) && {
        fix: {
          title: 'Add that instruction',
          edits: [set(['instructions'], `${written}${addition}`)],
          preview: { before: '', after: SAFEGUARD },
        },
      }),
    };
  },
};
