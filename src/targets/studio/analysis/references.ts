import { isList, textOf, valueAt } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { stemOf } from '../names.js';
import { inStep, keysAt, type Step, stepId } from '../walk.js';
import type { Defect, Inspected, InspectedAgent } from './defect.js';

const MENTION = /(?<!\{)\{System\.Bot\.Components\.\w{1,40}\.'([^']{1,200})'/g;

const lastPart = (schemaName: string): string => stemOf(schemaName.replace(/\.topic$/, ''));

function* outputDefects(step: Step, { name, data }: Inspected): Generator<Defect> {
  const outputs = isList(data?.outputs) ? data.outputs : [];
  const declared = new Set(outputs.map((output) => textOf(valueAt(output, ['propertyName']))));
  for (const name of keysAt(data, 'outputType', 'properties')) declared.add(name);
  if (declared.size === 0) return;
  for (const bound of keysAt(step.fields, 'output', 'binding')) {
    if (declared.has(bound)) continue;
    const says = `stores the output ${quote(bound)}${inStep(step)}, which ${quote(name)} does not list. Use one of its outputs.`;
    yield {
      kind: 'studio-output-unknown',
      path: [...step.path, 'output'],
      subject: [bound, stepId(step)],
      says,
    };
  }
}

/** Instructions name components by schema name. A workspace's folders may change its middle, so the end decides. */
function* mentionDefects(root: Step | undefined, stems: ReadonlySet<string>): Generator<Defect> {
  for (const path of [['instructions'], ['settings', 'instructions']]) {
    const mentions = textOf(valueAt(root?.fields, path)).matchAll(MENTION);
    for (const stem of new Set(Array.from(mentions, ([, name = '']) => lastPart(name)))) {
      if (stems.has(stem.toLowerCase())) continue;
      const says = `names ${quote(stem)} in its instructions, but has no such topic, tool or specialist. Add it, or take the name out.`;
      yield { kind: 'studio-redirect-broken', path, subject: [stem], says, isDoubtful: true };
    }
  }
}

/** Gives the component that a redirect's `dialog` names. */
export function redirectFinder<Part extends Inspected>(
  components: readonly Part[],
): (dialog: unknown) => Part | undefined {
  const byName = new Map(components.map((component) => [component.schemaName.toLowerCase(), component]));
  // Some workspaces name their files `Name.topic.mcs.yml`, yet redirect to plain `Name`.
  return (dialog) =>
    byName.get(textOf(dialog).toLowerCase()) ?? byName.get(`${textOf(dialog).toLowerCase()}.topic`);
}

/** Gives the check of one component's redirects and connections against the agent that holds it. */
export function referenceCheck(agent: InspectedAgent): (steps: readonly Step[]) => Generator<Defect> {
  const targetOf = redirectFinder(agent.components);
  const connections = new Set(agent.connectionReferences.map(({ logicalName }) => logicalName.toLowerCase()));
  const own = `${agent.schemaName.toLowerCase()}.`;
  const stems = new Set(agent.components.map(({ schemaName }) => lastPart(schemaName.toLowerCase())));
  return function* (steps) {
    yield* mentionDefects(steps[0], stems);
    for (const step of steps) {
      const { fields, path } = step;
      const wanted = textOf(fields.dialog);
      const key = wanted.toLowerCase();
      const target = targetOf(wanted);
      if (target) yield* outputDefects(step, target);
      else if (wanted !== '' && !wanted.startsWith('=')) {
        const shown = key.startsWith(own) ? wanted.slice(own.length).replace(/^\w+\./, '') : wanted;
        yield {
          kind: 'studio-redirect-broken',
          path: [...path, 'dialog'],
          subject: [shown, stepId(step)],
          says: `goes on to ${quote(shown)}${inStep(step)}, which this agent does not have. Add it, or correct the name.`,
          // Another owner may be a component collection that the environment has.
          isDoubtful: key.includes('.') && !key.startsWith(own),
        };
      }
      const connection = textOf(
        fields.connectionReference ?? valueAt(fields, ['action', 'connectionReference']),
      );
      if (connection === '' || connections.has(connection.toLowerCase())) continue;
      const says = `uses the connection ${quote(connection, 100)}, which this agent does not have. Add a tool with that connector.`;
      const field = fields.connectionReference ? ['connectionReference'] : ['action', 'connectionReference'];
      yield { kind: 'studio-connection-missing', path: [...path, ...field], subject: [connection], says };
    }
  };
}
