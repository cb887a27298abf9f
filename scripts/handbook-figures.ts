// Prints the figures of docs/reference/handbook.md, from the messages that were kept apart from the tuning.
import { questionsOf, reportsOf } from '../test/understanding/labelled.js';

const count = (label, items, holds) =>
  console.log(`${label}: ${items.filter(holds).length} of ${items.length}`);

const questions = questionsOf('held-out');
const ours = questions.filter(({ wanted }) => wanted[0] !== 'none');
const others = questions.filter(({ wanted }) => wanted[0] === 'none');
count('Questions that got the right entry', ours, ({ isRight }) => isRight);
count('Questions with it as the answer or offered beside', ours, ({ isOffered }) => isOffered);
count('Questions that got a wrong entry with no warning', ours, ({ isRight, isSure }) => !isRight && isSure);
count('Questions on other things that got “I don’t know”', others, ({ isSure }) => !isSure);

const reports = reportsOf('held-out');
count(
  'Symptoms named rightly',
  reports.filter(({ wanted }) => wanted !== 'none'),
  ({ wanted, got }) => wanted === got,
);
count(
  'Other messages taken for a symptom',
  reports.filter(({ wanted }) => wanted === 'none'),
  ({ got }) => got !== 'none',
);
