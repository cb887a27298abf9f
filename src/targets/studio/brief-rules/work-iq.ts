import type { Path } from '../../../base/path.js';
import { isBlank, quote } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import { entriesInScope } from '../../../brief/scope.js';
import type { Rule } from '../../../checks/rule.js';
import { MCP_BUNDLE, workIqServer } from '../plan/work-iq.js';

export const workIqConnectorRule: Rule = {
  id: 'studio-work-iq-connector',
  severity: 'warning',
  title: 'A Work IQ server is reached through another connector than its own',
  why: 'Each server has its own connector. A wrong one can fail the publish with no message.',
  *check({ brief }) {
    for (const [index, tool] of entriesInScope(brief.integrations)) {
      const server = workIqServer(tool);
      if (!server || !tool.connector?.trim().endsWith(MCP_BUNDLE)) continue;
      const at = (field: string): Path => ['integrations', index, field];
      yield {
        path: at('connector'),
        message: `${quote(tool.name ?? server.name)} names the connector ${MCP_BUNDLE}, but ${server.name} has its own: ${server.connector}, with the operation ${server.operationId}.`,
        // An existing connection reference belongs to the other connector, so its owner must choose.
        ...(isBlank(tool.connectionReference) && {
          fix: {
            title: 'Use its own connector',
            edits: [set(at('connector'), server.connector), set(at('operationId'), server.operationId)],
          },
        }),
      };
    }
  },
};
