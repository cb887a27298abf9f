import { hideCredentials } from '../../../../authoring/links.js';
import type { Path } from '../../../../base/path.js';
import { quote } from '../../../../base/text.js';
import type { Rule } from '../../../../checks/rule.js';
import type { DeclarativeAgent } from '../../plan.js';

const TO_REPLACE =
  /(?:^|[.-])(?:your|replace|changeme|placeholder)(?:[.-]|$)|^your(?:server|domain|host|company|api)/;
const RESERVED = /(?:^|\.)example\.(?:com|org|net)$|\.(?:example|invalid|test)$/;

function* serversOf({
  plan,
}: DeclarativeAgent): Generator<[name: string, address: string | undefined, path: Path]> {
  for (const { name, index, server, plan: api, integration } of plan.actions)
    for (const address of new Set(api?.functions.map(({ operation }) => operation.server) ?? [server]))
      yield [name, address, ['integrations', index, integration.type === 'mcp' ? 'url' : 'serverUrl']];
  for (const [index, { name, servers }] of plan.importedTools.entries())
    for (const address of servers) yield [name, address, ['carried', 'declarative', 'plugins', index]];
}

export const sampleServerRule: Rule<DeclarativeAgent> = {
  id: 'action-server-sample',
  severity: 'warning',
  title: 'A server’s address is still a sample',
  why: 'The agent builds and installs, and then every call fails.',
  *check(agent) {
    for (const [name, address = '', path] of serversOf(agent)) {
      const host = URL.parse(address)?.hostname ?? '';
      if (!TO_REPLACE.test(host) && !RESERVED.test(host)) continue;
      yield {
        path,
        subject: hideCredentials(address),
        // An author who writes a name that is reserved for examples knows that it is one.
        ...(!TO_REPLACE.test(host) && path[0] === 'integrations' && { severity: 'info' }),
        message: `The server address of ${quote(name)} is ${quote(hideCredentials(address))}, which is a sample. Give its real address.`,
      };
    }
  },
};
