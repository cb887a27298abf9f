import { hideCredentials } from '../../../../authoring/links.js';
import type { Path } from '../../../../base/path.js';
import { quote } from '../../../../base/text.js';
import type { Rule } from '../../../../checks/rule.js';
import type { DeclarativeAgent } from '../../plan.js';

/** Names that are reserved for examples, and those that samples tell their reader to replace. */
const SAMPLE_HOST =
  /(?:^|\.)example\.(?:com|org|net)$|\.(?:example|invalid|test)$|(?:^|[.-])(?:your|replace|changeme|placeholder)(?:[.-]|$)|^your(?:server|domain|host|company|api)/;

const isSample = (address = ''): boolean => SAMPLE_HOST.test(URL.parse(address)?.hostname ?? '');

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
      if (!isSample(address)) continue;
      yield {
        path,
        message: `The server address of ${quote(name)} is ${quote(hideCredentials(address))}, which is a sample. Give its real address.`,
      };
    }
  },
};
