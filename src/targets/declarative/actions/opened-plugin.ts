import { describeApi, parseDescription } from '../../../authoring/openapi/describe.js';
import type { Api, Operation } from '../../../authoring/openapi/reading.js';
import { UserError } from '../../../base/errors.js';
import { oncePer } from '../../../base/once.js';
import { isList, type Path, recordOf, textAt, valueAt } from '../../../base/path.js';
import { nearestSpelling } from '../../../brief/misspellings.js';
import type { Problem, Rule, RuleInfo } from '../../../checks/rule.js';
import { itemsAt, type Manifest, missingFile, type OpenedPackage, resolveFile } from '../opened-package.js';

export interface Runtime {
  path: Path;
  /** Undefined when the list is left out, which means every function. */
  runs: string[] | undefined;
  /** Absent for an MCP server, and for a description that is remote or unreadable. */
  api?: Api;
  /** Swagger 2.0 states servers, sign-in and schemas differently, so only its ids are compared. */
  isSwagger?: boolean;
}

export interface PluginFunction {
  path: Path;
  name: string;
  runtimes: Runtime[];
  /** What it calls, where an OpenAPI 3 description in the package says so. */
  call?: { api: Api; operation: Operation; runtime: Runtime };
}

export interface OpenedPlugin extends Manifest {
  runtimes: Runtime[];
  functions: PluginFunction[];
  unreadable: Problem[];
}

/** Whether `name` fits a pattern in which `*` stands for any run of characters. */
export function fitsWildcard(pattern: string, name: string): boolean {
  if (!pattern.includes('*')) return pattern === name;
  const [first = '', ...rest] = pattern.split('*');
  const last = rest.pop() ?? '';
  let at = first.length;
  for (const piece of rest) {
    const found = name.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return name.startsWith(first) && name.endsWith(last) && at <= name.length - last.length;
}

type Description = Required<Pick<Runtime, 'api' | 'isSwagger'>>;

/** An import reviews a package as it came and as a build would fix it, and a large description is slow to read. */
const descriptions = new WeakMap<Uint8Array, Description>();

function describe(bytes: Uint8Array, file: string): Description {
  const known = descriptions.get(bytes);
  if (known) return known;
  const document = recordOf(parseDescription(bytes, file));
  const description = { api: describeApi(document), isSwagger: 'swagger' in document };
  descriptions.set(bytes, description);
  return description;
}

function openRuntime({ files }: OpenedPackage, plugin: Manifest, path: Path, unreadable: Problem[]): Runtime {
  const list = valueAt(plugin.json, [...path, 'run_for_functions']);
  const runtime = { path, runs: isList(list) ? list.filter((name) => typeof name === 'string') : undefined };
  const inline = textAt(plugin.json, [...path, 'spec', 'api_description']);
  const url = textAt(plugin.json, [...path, 'spec', 'url']) ?? '';
  const isElsewhere = inline === undefined && /^(?:$|https?:|\$\{\{)/i.test(url);
  if (textAt(plugin.json, [...path, 'type']) !== 'OpenApi' || isElsewhere) return runtime;
  const file = inline === undefined ? resolveFile(plugin, url) : plugin.file;
  const bytes = inline === undefined ? files.get(file) : Buffer.from(inline);
  try {
    if (bytes) return { ...runtime, ...describe(bytes, file) };
    const problem = missingFile(plugin, [...path, 'spec', 'url'], file);
    const likely = nearestSpelling(file, [...files.keys()]);
    unreadable.push(likely ? { ...problem, message: `${problem.message} Did you mean ${likely}?` } : problem);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    unreadable.push({
      file,
      path: [],
      message: `The API description cannot be read: ${error.message.replace(/\.$/, '')}.`,
    });
  }
  return runtime;
}

function openPlugin(opened: OpenedPackage, plugin: Manifest): OpenedPlugin {
  const { json } = plugin;
  const unreadable: Problem[] = [];
  const runtimes = itemsAt(json, ['runtimes']).map((path) => openRuntime(opened, plugin, path, unreadable));
  const declared = itemsAt(json, ['functions']).map((path) => ({
    path,
    name: textAt(json, [...path, 'name']),
  }));
  // With no list of functions, every operation is one.
  const implied = (): typeof declared =>
    [...new Set(runtimes.flatMap(({ api }) => api?.operations.map(({ givenId }) => givenId) ?? []))].map(
      (name) => ({ path: [], name }),
    );
  const isImplied = valueAt(json, ['functions']) === undefined;
  const functions = (isImplied ? implied() : declared).flatMap(({ path, name }): PluginFunction[] => {
    if (name === undefined) return [];
    const operationIn = ({ api }: Runtime): Operation | undefined =>
      api?.operations.find(({ givenId }) => givenId === name);
    const listed = runtimes.filter(({ runs }) => runs?.some((pattern) => fitsWildcard(pattern, name)));
    const open = runtimes.filter(({ runs }) => !runs);
    const own =
      listed.length > 0
        ? listed
        : [open.find(operationIn) ?? open.find(({ api }) => !api) ?? open[0] ?? []].flat();
    const [runtime] = own;
    const operation = runtime && !runtime.isSwagger ? operationIn(runtime) : undefined;
    if (isImplied && !runtime) return [];
    return [
      {
        path,
        name,
        runtimes: own,
        ...(operation && runtime?.api && { call: { api: runtime.api, operation, runtime } }),
      },
    ];
  });
  return { ...plugin, runtimes, functions, unreadable };
}

export const pluginsOf = oncePer((opened: OpenedPackage): OpenedPlugin[] =>
  opened.plugins.map((plugin) => openPlugin(opened, plugin)),
);

/** A rule that looks at one plugin at a time. Its findings lie in the plugin's file unless they name another. */
export function pluginRule(
  info: RuleInfo,
  check: (plugin: OpenedPlugin, opened: OpenedPackage) => Iterable<Problem>,
): Rule<OpenedPackage> {
  return {
    ...info,
    *check(opened) {
      for (const plugin of pluginsOf(opened)) {
        for (const problem of check(plugin, opened)) yield { file: plugin.file, ...problem };
      }
    },
  };
}
