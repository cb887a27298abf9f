import { countOf } from '../../../base/text.js';
import { paragraph, rows } from '../cards/parts.js';
import type { Element } from '../cards/render.js';
import { badgeOf, FINDING, findingsAt } from './findings.js';
import type { StepContext } from './step.js';

const SHOWN = 3;

/** The errors and warnings under `paths`, shown on the step itself so that they are met while it is fresh. */
export async function findingsOnStep(
  at: StepContext,
  step: string,
  paths: readonly string[],
): Promise<Element[]> {
  const found = (await findingsAt(at)).filter(
    ({ severity, path }) => severity !== 'info' && paths.some((start) => path.startsWith(start)),
  );
  const listed = found.slice(0, SHOWN).map((finding) => ({
    badge: badgeOf(finding),
    title: finding.message,
    isBold: false,
    actions: [
      at.press(finding.fix ? 'Fix' : 'Why', {
        to: { step: FINDING, params: { key: finding.id, from: step } },
      }),
    ],
  }));
  const more =
    found.length > SHOWN
      ? [paragraph(`The review lists ${countOf(found.length - SHOWN, 'more finding')}.`, 'aside')]
      : [];
  return [...rows(listed), ...more];
}
