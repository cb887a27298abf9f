import { MEGABYTE } from '../../../authoring/documents/sizes.js';
import { countOf, listOf, quote } from '../../../base/text.js';
import { applyEdits } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import type { EvalSet, Test } from '../../../brief/schema/eval-sets.js';
import { FILE_LIMITS } from '../../../evals/files/limits.js';
import { addSets, questionKey, testsOf } from '../../../evals/sets.js';
import { readTestFile } from '../../../files/test-files.js';
import type { Upload } from '../../../services/uploads/uploads.js';
import { caution, done, type StepContext, type StepOutcome } from '../../core/steps/step.js';
import { EXPECTED, SET_SCORING, TEST_SET, TESTS } from './places.js';

export const TEST_FILE_BYTES = FILE_LIMITS.megabytes * MEGABYTE;

const OWN_STEPS = [TESTS, TEST_SET, SET_SCORING, EXPECTED];
const SPREADSHEET = /\.(?:csv|tsv|xlsx?)$/i;

export const countTests = (sets: readonly EvalSet[]): number =>
  sets.reduce((sum, { tests }) => sum + tests.length, 0);

/** `evals.csv` joins every set, so reading it back would otherwise double each test. */
function withoutCopies(brief: Brief, sets: readonly EvalSet[]): EvalSet[] {
  const keyOf = ({ question = '', expected = '' }: Test): string => `${questionKey(question)}\n${expected}`;
  const known = new Set(testsOf(brief).map(({ test }) => keyOf(test)));
  return sets
    .map((set) => ({
      ...set,
      tests: set.tests.filter(
        (test) => set.methods.length > 0 || test.methods || test.keywords || !known.has(keyOf(test)),
      ),
    }))
    .filter(({ tests }) => tests.length > 0);
}

export async function takeTestFile(
  { turn, draft, brief }: StepContext,
  upload: Upload,
): Promise<StepOutcome | undefined> {
  const { kind, evalSets, notes, problem } = await readTestFile(upload);
  const isAsked = turn.place?.agentId === draft.id && OWN_STEPS.includes(turn.place.step);
  // Elsewhere, a table of questions and answers is more likely an FAQ for the agent to read.
  const isMeant = isAsked && (kind === 'questions' || (kind === 'other' && SPREADSHEET.test(upload.name)));
  if (kind !== 'tests' && !isMeant) return undefined;
  if (problem !== undefined) {
    const otherUse =
      kind === 'tests' ? [] : ['If it is for the agent to read, type “knowledge” and send it again.'];
    return { notice: caution(problem, ...otherUse) };
  }
  const fresh = withoutCopies(brief, evalSets);
  const edits = addSets(brief, fresh);
  const read = countTests(evalSets);
  const added = countTests(applyEdits(brief, edits).evalSets) - countTests(brief.evalSets);
  const names = listOf(fresh.map(({ name = '' }) => quote(name, 40)));
  const lines = [
    `Read ${countOf(read, 'test')} from ${quote(upload.name)}${added > 0 ? `, and added ${added} to ${names}` : ''}.`,
    ...(added < read ? [`I left ${countOf(read - added, 'test')} that you already had unchanged.`] : []),
    ...notes,
  ];
  return { edits, notice: notes.length > 0 ? caution(...lines) : done(...lines) };
}
