import { oneLine, truncate } from '../base/text.js';
import { withDecisions } from '../brief/decisions.js';
import type { Brief } from '../brief/schema/brief.js';
import { searchTextOf } from '../brief/search-text.js';
import { targetOf } from '../targets/index.js';
import type { AgentRow, Db, SubmissionRow } from './tables.js';

// An agent's name, description and target: the newest for its owners, and the last submitted for everyone else.

export type Headline = Pick<AgentRow, 'name' | 'description' | 'target'>;
type Submitted = Pick<AgentRow, 'submittedName' | 'submittedDescription' | 'submittedTarget'>;

export const NEVER_SUBMITTED: Submitted = {
  submittedName: null,
  submittedDescription: null,
  submittedTarget: null,
};

/** As it is built: a decision may change any of the three. */
export function headlineOf(written: Brief): Headline {
  const brief = withDecisions(written);
  return {
    name: truncate(oneLine(brief.agent.name), 100),
    description: truncate(oneLine(brief.agent.description ?? ''), 1000),
    target: targetOf(brief).id,
  };
}

/** Of an agent that was never submitted, it is the draft's. */
export function submittedHeadline(agent: Headline & Submitted): Headline {
  return {
    name: agent.submittedName ?? agent.name,
    description: agent.submittedDescription ?? agent.description,
    target: agent.submittedTarget ?? agent.target,
  };
}

/**
 * The index has one entry for an agent, made from `searchText`, and must find it for either audience. So the
 * submitted words follow the description there, with the marks that the index gives the words of a name.
 */
function textOfBoth(newest: string, submitted: string): string {
  const [name = '', description = ''] = submitted.split('|');
  const marked = `${name.trimEnd().replaceAll(' ', ' _')} ${name.replaceAll(' ', '=')}`;
  const [ownName, ownDescription = '', owner] = newest.split('|');
  const rest = description === ownDescription ? '' : description;
  return [ownName, `${ownDescription}${name}${rest}${marked} `, owner].join('|');
}

export function searchTextsOf(
  agent: Headline & Submitted & Pick<AgentRow, 'ownerName'>,
): Pick<AgentRow, 'searchText' | 'submittedText'> {
  const submitted = submittedHeadline(agent);
  const [searchText, submittedText] = [searchTextOf(agent), searchTextOf({ ...agent, ...submitted })];
  return searchText === submittedText && agent.target === submitted.target
    ? { searchText, submittedText: null }
    : { searchText: textOfBoth(searchText, submittedText), submittedText };
}

export async function insertSubmission(
  db: Db,
  { agentId, revision, name, description }: SubmissionRow,
): Promise<void> {
  await db
    .insertInto('submissions')
    .values({ agentId, revision, name, description })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/** Makes a revision the one that the organisation sees. */
export async function markSubmitted(
  db: Db,
  agent: AgentRow,
  { revision, name, description, target }: Headline & { revision: number },
): Promise<void> {
  await insertSubmission(db, { agentId: agent.id, revision, name, description });
  const submitted = { submittedName: name, submittedDescription: description, submittedTarget: target };
  await db
    .updateTable('agents')
    .set({ ...submitted, ...searchTextsOf({ ...agent, ...submitted }) })
    .where('id', '=', agent.id)
    .execute();
}
