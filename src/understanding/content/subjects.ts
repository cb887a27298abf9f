// What the agent does, what it stays away from, and where it looks.
import { tasksIn } from '../edits/tasks.js';
import { boundariesFrom } from '../edits/topics.js';
import { terms } from '../english/terms.js';
import { isGerund, startsWithVerb } from '../grammar/verbs.js';
import { impossible, type Meaning, sure } from '../reading.js';
import { type Answer, isPersonal, isProse, judged } from './answer.js';

const COLON = terms(':');
const ABOUT_THE_LIST = terms('one, thing, things, us, me, following, these, tasks, list');

export function readTasks(answer: Answer): Meaning | undefined {
  const { body, isReport, isListed } = answer;
  // “Big one for us: qualifying leads” names no task before its colon.
  const label = isListed || startsWithVerb(body) ? undefined : body.split(COLON);
  if (label?.before.has(ABOUT_THE_LIST)) return sure(...tasksIn(label.after));
  const tasks = tasksIn(body, { isReport, isOne: isListed });
  return tasks.length > 0 ? judged(answer, sure(...tasks), isProse(answer) || isPersonal(answer)) : undefined;
}

const LEADS_TO_NOTE = terms(':, ->, because, ,, -');

export function readBoundaries(answer: Answer): Meaning | undefined {
  const { body, actor } = answer;
  const boundaries = actor === 'agent' || actor === 'users' ? undefined : boundariesFrom(body);
  if (!boundaries) return undefined;
  // “Giving legal advice” is a topic, and “explain the leave policy” is not.
  const isOrder =
    body.length > 2 && body.first?.tag === 'VERB' && startsWithVerb(body) && !isGerund(body.first);
  // A statement may also be a topic with its note, after a colon or “because”.
  const isRemark = isProse(answer) && !body.has(LEADS_TO_NOTE);
  return judged(answer, boundaries, isOrder || isRemark || isPersonal(answer));
}

const DEFINITE = terms('the, our, my');
const A_PLACE = terms(
  'sharepoint, intranet, onedrive, site, website, wiki, drive, folder, library, handbook, policy, policies',
);

/** Words with a link are an edit, so these have none. “Our intranet” plainly lacks one. */
export function readSources(answer: Answer): Meaning | undefined {
  if (isProse(answer) || isPersonal(answer)) return undefined;
  const { body } = answer;
  const namesPlace =
    body.startsWith(DEFINITE) && body.has(A_PLACE) && body.length < 8 && !startsWithVerb(body);
  return {
    ...impossible('I found no link in that. Paste its link or drop the file here, or type “next”.'),
    isFinal: namesPlace,
  };
}
