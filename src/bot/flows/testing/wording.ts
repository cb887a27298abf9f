import { countOf } from '../../../base/text.js';
import type { Change } from '../../../brief/diff.js';
import type { PlannedFix } from '../../../evals/fixes/plan.js';
import type { Learning } from '../../../evals/learnings.js';
import { fact } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';

export const timesOf = ({ count }: Learning): string => (count === 1 ? 'once' : countOf(count, 'time'));

export function learningFact(learning: Learning | undefined): Element[] {
  if (!learning) return [];
  return [fact('Learnt before', [learning.advice, `It has worked ${timesOf(learning)}.`], { limit: 400 })];
}

export const changesIn = ({ changes }: PlannedFix): Change[] =>
  changes.map(({ where, before, after }) => ({ label: where, after, ...(before && { before }) }));
