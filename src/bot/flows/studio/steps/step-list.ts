// A topic's steps while they are edited. Every change writes the whole list, so the short form can become one first.
import { isList, isRecord, itemsOf, type Json, type Path, recordOf, valueAt } from '../../../../base/path.js';
import { type Edit, remove, set } from '../../../../brief/edits.js';
import type { Topic } from '../../../../brief/schema/topics.js';
import { isOtherShape, type ReadSteps, readSteps } from '../../../../brief/steps/read.js';
import { BRANCHES, everyStep, type TopicStep } from '../../../../brief/steps/step.js';
import { writtenStep } from '../../../../brief/steps/write.js';
import { isUnset, TOPIC_STEP_FIELDS } from '../../../../targets/ignored-fields.js';
import { shortFormSteps } from '../../../../targets/studio/plan/steps/short-form.js';
import type { Item } from '../../../core/lists/collection.js';

/** A place as a card holds it, such as `2.then.0`. */
export const keyOf = (path: Path): string => path.slice(1).join('.');

export function placeOf(key = ''): Path | undefined {
  if (!/^\d{1,4}(?:\.(?:then|else|onError)\.\d{1,4})*$/.test(key)) return undefined;
  return ['steps', ...key.split('.').map((part, at) => (at % 2 === 0 ? Number(part) : part))];
}

/** A copy in which every branch is a list, as a file may give a lone step instead. */
function asLists(steps: unknown): unknown[] {
  return (isList(steps) ? steps : [steps]).map((step) => {
    if (!isRecord(step)) return step;
    const branches = BRANCHES.filter((branch) => !isUnset(step[branch]));
    return { ...step, ...Object.fromEntries(branches.map((branch) => [branch, asLists(step[branch])])) };
  });
}

export class StepList {
  readonly read: ReadSteps;
  /** Whether a change turns the topic's short form into steps. */
  readonly isShortForm: boolean;
  readonly #written: unknown[];

  constructor(readonly item: Item<Topic>) {
    const { steps } = item.value;
    this.isShortForm = isOtherShape(steps);
    this.#written = this.isShortForm ? shortFormSteps(item.value).map(writtenStep) : asLists(steps);
    this.read = readSteps({ steps: this.#written });
  }

  get end(): Path {
    return ['steps', this.#written.length];
  }

  stepAt(key: string | undefined): TopicStep | undefined {
    return everyStep(this.read.steps).find(({ path }) => keyOf(path) === key);
  }

  writtenAt(path: Path): Json {
    return recordOf(valueAt({ steps: this.#written }, path));
  }

  /** The place after the last item of a list. */
  endOf(list: Path): Path {
    return [...list, itemsOf(valueAt({ steps: this.#written }, list)).length];
  }

  /** Takes out what is at `from`, and puts `step` ahead of what is now at `to`. Undefined when a place is gone. */
  change({ from, to, step }: { from?: Path | undefined; to?: Path; step?: Json }): Edit[] | undefined {
    const root = { steps: structuredClone(this.#written) };
    const listOf = (place: Path): unknown[] | undefined => {
      const [owner, key] = [valueAt(root, place.slice(0, -2)), String(place.at(-2))];
      if (!isRecord(owner)) return undefined;
      return (owner[key] = itemsOf(owner[key]));
    };
    const [source, target] = [from && listOf(from), to && listOf(to)];
    const [taken, put] = [Number(from?.at(-1)), Number(to?.at(-1))];
    if ((from && source?.[taken] === undefined) || (to && !target)) return undefined;
    source?.splice(taken, 1);
    target?.splice(source === target && taken < put ? put - 1 : put, 0, step);
    return [...this.#conversion(), set([...this.item.path, 'steps'], root.steps)];
  }

  #conversion(): Edit[] {
    const { value, path } = this.item;
    if (!this.isShortForm) return [];
    // Whatever else stood under `steps` is kept as a comment.
    const kept = isUnset(value.steps) ? [] : [set([...path, '_steps'], value.steps)];
    return [...kept, ...TOPIC_STEP_FIELDS.map((field) => remove([...path, field]))];
  }
}
