import { isRefused, type Link, type RefusedLink } from '../../../authoring/links/link.js';
import { namedSites, sourceLabel, sourceLink, sourceType } from '../../../authoring/sources.js';
import { siteKey, siteScope } from '../../../authoring/web-search/sites.js';
import { findWrittenRules, type WrittenRules } from '../../../authoring/web-search/written-rules.js';
import { oncePer } from '../../../base/once.js';
import type { Path } from '../../../base/path.js';
import { isBlank, quote } from '../../../base/text.js';
import type { Brief } from '../../../brief/schema/brief.js';
import type { KnowledgeSource, SourceType } from '../../../brief/schema/knowledge.js';
import { entriesInScope } from '../../../brief/scope.js';
import type { BriefSubject } from '../../subject.js';

export interface ReadSource {
  source: KnowledgeSource;
  type: SourceType | undefined;
  /** Its name, in quotes. */
  label: string;
  path: Path;
  link?: Link;
  refusal?: RefusedLink;
}

export function isLinked(type: SourceType | undefined): boolean {
  return type === undefined || type === 'sharepoint' || type === 'website' || type === 'teams';
}

export const readSources = oncePer((brief: Brief): ReadSource[] =>
  entriesInScope(brief.knowledge).map(([index, source]) => {
    const type = sourceType(source);
    const read = { source, type, label: quote(sourceLabel(source)), path: ['knowledge', index] };
    if (!isLinked(type) || isBlank(source.url)) return read;
    const reading = sourceLink(source);
    return isRefused(reading) ? { ...read, refusal: reading } : { ...read, link: reading };
  }),
);

export const readSites = oncePer(namedSites);

export const writtenRules = oncePer((brief: Brief): WrittenRules => {
  const scopes = new Set(readSites(brief).map(({ address }) => siteKey(siteScope(address))));
  return findWrittenRules(brief.instructions ?? '', scopes);
});

/** Whether a fix can add this much text without passing the target's limit. */
export function hasRoomFor(characters: number, { instructions, target }: BriefSubject): boolean {
  return instructions.length + characters <= target.limits.instructions;
}
