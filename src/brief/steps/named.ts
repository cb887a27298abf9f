import { formatPath, isList, isRecord, type Path, stringsIn } from '../../base/path.js';
import { oneLine } from '../../base/text.js';
import type { Topic } from '../schema/topics.js';
import { stepText } from './outline.js';
import { kindsIn, readSteps } from './read.js';
import { everyStep } from './step.js';

/** The topic with each step named by what it does, for a diff. What that name does not tell stays beside it. */
export function withStepsNamed(topic: Topic): Topic {
  const { steps, unknownFields } = readSteps(topic);
  if (steps.length === 0) return topic;
  const byPath = new Map(everyStep(steps).map((step) => [formatPath(step.path), step]));
  const untold = new Set(unknownFields.map(({ parent }) => formatPath(parent)));
  function named(written: unknown, path: Path): unknown {
    if (isList(written)) return written.map((item, at) => named(item, [...path, at]));
    const [step, [[key] = []]] = [byPath.get(formatPath(path)), kindsIn(written)];
    if (!step || !key || !isRecord(written) || 'name' in written) return written;
    const isOnOneLine = [...stringsIn(written[key])].every(([text]) => text === oneLine(text));
    const isTold =
      isOnOneLine &&
      !untold.has(formatPath([...path, key])) &&
      !(step.kind === 'card' && isRecord(step.card));
    const rest = Object.entries(written).filter(([field]) => field !== key || !isTold);
    return {
      name: stepText(step),
      ...Object.fromEntries(rest.map(([field, value]) => [field, named(value, [...path, field])])),
    };
  }
  return { ...topic, steps: named(topic.steps, ['steps']) };
}
