import { isApi } from '../../authoring/actions.js';
import { builtInNamed } from '../../authoring/built-ins.js';
import { isBlank } from '../../base/text.js';
import { apiFields } from '../../brief/schema/api-fields.js';
import type { Brief } from '../../brief/schema/brief.js';
import { entriesInScope, inScope } from '../../brief/scope.js';
import { type IgnoredField, ignoring, otherToolFields } from '../ignored-fields.js';

const ONLY_STUDIO = 'Only a Copilot Studio agent can have it.';

function ofTools(brief: Brief): IgnoredField[] {
  return entriesInScope(brief.integrations).flatMap(([index, tool]) => {
    if (isApi(tool)) {
      const used = Object.keys(apiFields).filter((field) => field !== 'url');
      return otherToolFields(
        brief,
        index,
        used,
        'An API has no use for it: its description and serverUrl say what is called.',
      );
    }
    // A rule of its own speaks of an MCP server's `operations`.
    if (tool.type === 'mcp' && !isBlank(tool.url))
      return otherToolFields(
        brief,
        index,
        ['url', 'signIn', 'referenceId', 'linkHosts', 'operations'],
        'An MCP server of this kind of agent has no use for it.',
      );
    return tool.type === 'setting' && builtInNamed(tool.name)
      ? otherToolFields(brief, index, [], 'A built-in capability is only switched on.')
      : [];
  });
}

/** An item that is left out whole has a finding of its own, which covers its fields. */
export function ignoredByDeclarative(brief: Brief): IgnoredField[] {
  const { type, signIn, children } = brief.architecture;
  return [
    ...ignoring(brief, ['model'], ['moderation', 'generalKnowledge'], ONLY_STUDIO),
    ...ignoring(brief, [], ['globalVariables'], ONLY_STUDIO),
    ...ignoring(
      brief,
      ['architecture'],
      signIn === 'none' ? ['signIn'] : [],
      'Users of Microsoft 365 Copilot always sign in.',
    ),
    ...ignoring(
      brief,
      ['architecture'],
      type === 'single-agent' && inScope(children).length > 0 ? ['children'] : [],
      ONLY_STUDIO,
    ),
    ...ofTools(brief),
  ];
}
