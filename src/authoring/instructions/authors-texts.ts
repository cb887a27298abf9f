import { oncePer } from '../../base/once.js';
import { isBlank, nameKey, quote } from '../../base/text.js';
import type { Path } from '../../base/path.js';
import type { Specialist } from '../../brief/schema/architecture.js';
import { entriesInScope } from '../../brief/scope.js';
import { type Sentence, sentencesOf, writtenSentences } from '../prose/sentences.js';
import { taskEntries } from './body.js';
import type { Composition } from './compose.js';

/** Words of the author's that an agent gets as instructions. */
export interface AuthorsText {
  path: Path;
  /** What a message calls them, as the plural subject of a sentence. */
  label: string;
  sentences: readonly Sentence[];
  /** Absent when they are for the main agent. */
  specialist?: Specialist;
}

/** The specialists that are built with instructions of the author's, each with the path of those. */
function instructedSpecialists({ brief, parts }: Composition): [Path, Specialist][] {
  if (brief.architecture.type === 'connected-agent') return [];
  const built = new Set(parts.specialists.map(({ name }) => nameKey(name)));
  return entriesInScope(brief.architecture.children)
    .filter(([, it]) => built.has(nameKey(it.name)) && isBlank(it.schemaName) && !isBlank(it.instructions))
    .map(([index, specialist]) => [['architecture', 'children', index, 'instructions'], specialist]);
}

/** The main instructions, each specialist's, and the descriptions of tasks where instructions are composed from them. */
export const authorsTexts = oncePer((agent: Composition): readonly AuthorsText[] => {
  const { brief } = agent;
  return [
    { path: ['instructions'], label: 'The instructions', sentences: writtenSentences(brief) },
    ...(brief.instructions === undefined ? taskEntries(brief) : []).map(([path, task]) => ({
      path: [...path, 'description'],
      label: `The instructions for ${quote(task.name ?? '')}`,
      sentences: sentencesOf(task.description ?? ''),
    })),
    ...instructedSpecialists(agent).map(([path, specialist]) => ({
      path,
      label: `The instructions of ${quote(specialist.name ?? '')}`,
      sentences: sentencesOf(specialist.instructions ?? ''),
      specialist,
    })),
  ];
});
