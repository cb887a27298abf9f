// An answer names its sources by their schema names, which are given out after the topics'.
import { sourceLabel } from '../../../../authoring/sources.js';
import { nameKey, quote } from '../../../../base/text.js';
import type { DraftBot } from '../draft.js';

/** Keeps each answer step to the sources that it names. */
export function linkSources(draft: DraftBot): void {
  for (const { node, sources, path } of draft.answers) {
    const found = sources.flatMap((name) => {
      const index = draft.brief.knowledge.findIndex((it) => nameKey(sourceLabel(it)) === nameKey(name));
      const built = draft.components.filter(
        ({ kind, origin, parent }) =>
          kind !== 'topic' && !parent && origin[0] === 'knowledge' && origin[1] === index,
      );
      if (index >= 0 && built.length === 0) {
        const says = `answers without ${quote(name)}: it can pick only a site or a file that is built for this agent. Pick the source on the step in Copilot Studio, or name none to search them all.`;
        draft.stepMistakes.push({ kind: 'step-not-built', path, subject: name, says, isMild: true });
      }
      return built;
    });
    const [files = [], sites = []] = (['file', 'knowledge'] as const).map((kind) => [
      ...new Set(found.flatMap((it) => (it.kind === kind ? it.schemaName : []))),
    ]);
    Object.assign(node, {
      fileSearchDataSource: {
        searchFilesMode:
          files.length > 0 ? { kind: 'SearchSpecificFiles', files } : { kind: 'DoNotSearchFiles' },
      },
      knowledgeSources: {
        kind: 'SearchSpecificKnowledgeSources',
        ...(sites.length > 0 && { knowledgeSources: sites }),
      },
      applyModelKnowledgeSetting: false,
    });
  }
}
