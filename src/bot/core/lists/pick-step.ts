import type { Path } from '../../../base/path.js';
import { nameKey } from '../../../base/text.js';
import { append, remove } from '../../../brief/edits.js';
import type { WizardStep } from '../steps/step.js';
import { pageRows, stepPage } from './paging.js';

export interface PickStep extends Pick<WizardStep, 'id' | 'title' | 'offer'> {
  question: string;
  hint: string;
  /** In place of the hint when there is nothing to pick. */
  whenEmpty: string;
  /** The list of names that the step edits, and the names that it holds. */
  path: Path;
  picked: readonly string[];
  offered: readonly string[];
}

/** Picks things of the brief by name. Rows, not tick boxes: clients read a tick box's title as Markdown. */
export function pickStep({
  question,
  hint,
  whenEmpty,
  path,
  picked,
  offered,
  ...step
}: PickStep): WizardStep {
  const known = new Set(offered.map(nameKey));
  const names = [...offered, ...picked.filter((name) => !known.has(nameKey(name)))];
  const positionOf = (name: string): number => picked.findIndex((each) => nameKey(each) === nameKey(name));
  return {
    ...step,
    summary: () => picked.join(' · ') || undefined,
    view: (at) => ({
      question,
      hint: names.length > 0 ? hint : whenEmpty,
      body: pageRows(stepPage(at, { step: step.id }, names), (name, position) => {
        const isPicked = positionOf(name) >= 0;
        return {
          title: name,
          ...(isPicked && {
            badge: known.has(nameKey(name)) ? ['In use', 'Good'] : ['Not available', 'Attention'],
          }),
          actions: [at.press(isPicked ? 'Drop' : 'Use', { act: 'toggle', arg: String(position) })],
        };
      }),
    }),
    actions: {
      toggle(_at, position) {
        const name = names[Number(position)];
        if (name === undefined) return {};
        return { edits: [positionOf(name) < 0 ? append(path, name) : remove([...path, positionOf(name)])] };
      },
    },
  };
}
