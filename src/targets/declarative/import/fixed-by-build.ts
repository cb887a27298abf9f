import { isList, itemsOf, recordOf, valueAt } from '../../../base/path.js';
import type { Finding } from '../../../checks/rule.js';
import type { Manifest, OpenedPackage } from '../opened-package.js';
import { reviewPackage } from '../verify.js';
import { currentPlugin } from './upgrade.js';

const keyOf = ({ rule, file, path }: Finding): string => JSON.stringify([rule, file, path]);

/** The toolkit wrote MCP plugins before the schemas knew them, and those agents run. */
const usesMcp = ({ json }: Manifest): boolean =>
  itemsOf(valueAt(json, ['runtimes'])).some((runtime) => recordOf(runtime).type === 'RemoteMCPServer');

/** An empty list beside a filled one, which agents run with. Dropping a capability's only scope would open it. */
function isSpareScope({ json }: Manifest, path: string): boolean {
  const [, index, field = ''] = /^capabilities\[(\d+)\]\.(items_by_\w+)$/.exec(path) ?? [];
  const capability = recordOf(valueAt(json, ['capabilities', Number(index)]));
  const own = capability[field];
  return isList(own) && own.length === 0 && Object.values(capability).some((it) => itemsOf(it).length > 0);
}

/** A build leaves empty lists out and puts each short text on one line. */
function isTidied({ json }: Manifest, path: string): boolean {
  const value = valueAt(json, [path]);
  if (isList(value))
    return value.length === 0 && /^(?:conversation_starters|capabilities|actions)$/.test(path);
  return /^(?:name|description)$/.test(path) && typeof value === 'string' && value.includes('\n');
}

/** Marks what a build puts right, so that it does not stop one. */
export function withFixedByBuild(findings: Finding[], opened: OpenedPackage): Finding[] {
  const { agent, plugins } = opened;
  const pluginOf = ({ file }: Finding): Manifest | undefined => plugins.find((it) => it.file === file);
  const current = plugins.map((plugin) => ({ ...plugin, json: currentPlugin(plugin, []) }));
  const left = new Set(
    (findings.some(pluginOf) ? reviewPackage({ ...opened, plugins: current }) : []).map(keyOf),
  );
  const told = new Set<Manifest>();
  return findings.flatMap((finding): Finding | [] => {
    const { rule, file, path } = finding;
    const corrected = { ...finding, mendedByBuild: true };
    const plugin = pluginOf(finding);
    if (rule === 'package-icon' && path === '') return corrected;
    if (plugin && !left.has(keyOf(finding))) {
      if (rule !== 'package-schema' || !usesMcp(plugin)) return corrected;
      if (told.has(plugin)) return [];
      told.add(plugin);
      const message = `${finding.message} The plugin is in an early form of MCP plugin, and a build brings it up to date.`;
      return { ...corrected, severity: 'warning', message };
    }
    if (rule !== 'package-schema' || !agent || file !== agent.file) return finding;
    if (isSpareScope(agent, path)) return { ...corrected, severity: 'warning' };
    return isTidied(agent, path) ? corrected : finding;
  });
}
