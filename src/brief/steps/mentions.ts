import { type Path, stringsIn, valueAt } from '../../base/path.js';
import type { Brief } from '../schema/brief.js';
import { kindsIn, stepsOf } from './read.js';
import { everyStep } from './step.js';

/** Where the call, redirect or answer at `path` holds the name of its tool, topic or sources. */
export function namePlaces(brief: Brief, path: Path, name?: string): Path[] {
  const written = valueAt(brief, path);
  return kindsIn(written).flatMap(([key]) =>
    [...stringsIn(valueAt(written, [key]))]
      .filter(
        ([text, [field]]) =>
          (name ?? text) === text && (typeof field !== 'string' || /^(?:tool|sources)$/.test(field)),
      )
      .map(([, inner]) => [...path, key, ...inner]),
  );
}

/** Every place where a step of this kind names something, so that a new name can be carried there. */
export function mentionsInSteps(brief: Brief, kind: 'call' | 'goto' | 'answer'): Path[] {
  return brief.conversations.topics.flatMap((topic, index) =>
    everyStep(stepsOf(topic))
      .filter((step) => step.kind === kind)
      .flatMap(({ path }) => namePlaces(brief, ['conversations', 'topics', index, ...path])),
  );
}
