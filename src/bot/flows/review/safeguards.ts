import type { RuleReview } from '../../../authoring/instructions/every-answer-rules.js';
import { listOf, quote } from '../../../base/text.js';
import { fact } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';

const MARKS = { met: ['✓', ''], missing: ['✕', ' (missing)'], 'not-applicable': ['–', ' (not needed)'] };

export function safeguardChecklist({ checklist, hedges }: RuleReview): Element[] {
  return [
    fact(
      'The six safeguards',
      checklist.map(({ label, status }) => MARKS[status].join(` ${label}`)),
    ),
    ...(hedges.length > 0
      ? [fact('Wording that makes it optional', [listOf(hedges.map((hedge) => quote(hedge)))])]
      : []),
  ];
}
