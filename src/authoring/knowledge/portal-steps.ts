import { quote } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { SourceType } from '../../brief/schema/knowledge.js';
import { inScope } from '../../brief/scope.js';
import { sourceLabel, sourceType } from '../sources.js';

const CHOICES: Partial<Record<SourceType, string>> = {
  dataverse: 'choose Dataverse, and pick the tables',
  'ai-search': 'choose Azure AI Search, connect to the service, and pick the index',
  sql: 'choose the SQL connector, connect to the database, and pick the tables',
  'graph-connector': 'and pick the connector, which an administrator must have set up',
};

/** A step for each source that only a person can add in Copilot Studio, leaving out the types in `built`. */
export function portalSteps(brief: Brief, built: readonly SourceType[] = []): string[] {
  return inScope(brief.knowledge).flatMap((source) => {
    const type = sourceType(source);
    const choice = type && !built.includes(type) && CHOICES[type];
    if (!choice) return [];
    return `Add ${quote(sourceLabel(source))} in Copilot Studio: open the agent’s Knowledge page, select Add knowledge, ${choice}.`;
  });
}
