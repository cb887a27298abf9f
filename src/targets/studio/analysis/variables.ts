// Variables that nothing sets: in the whole agent, or in one of its channels.
import { quote } from '../../../base/text.js';
import { nearestSpelling } from '../../../brief/misspellings.js';
import { inStep, keysAt } from '../walk.js';
import type { Defect } from './defect.js';
import { placeOf } from './formulas/find.js';
import type { Part } from './formulas/part.js';
import { needsValue, type WholeAgent } from './whole-agent.js';

const kind = 'studio-variable-unset';

/** How many names are compared with one that is unknown. */
const MOST_COMPARED = 500;
const MOST_ADVISED = 20;

/** A model-driven app fills these for the agent that it hosts. */
const OF_THE_APP = /^Global\.PA_+Copilot_/;

function advice(name: string, known: string[]): string {
  const bare = (it: string): string => it.slice(it.indexOf('.') + 1);
  const names = known.slice(0, MOST_COMPARED).filter((it) => it !== name);
  const likely = nearestSpelling(bare(name).slice(0, 60), names.map(bare));
  return likely
    ? `Did you mean ${names.find((it) => bare(it) === likely)}?`
    : 'Set it first, or correct its name.';
}

/** Gives the check of one component. */
export function neverSetCheck(agent: WholeAgent): (part: Part) => Generator<Defect> {
  const { parts, globalWrites, declaredGlobals } = agent;
  // A component that could not be read may set any global variable.
  const isReadable = parts.every(({ component }) => !component.unreadable);

  return function* (part) {
    const { data } = part.component;
    const outputs = new Set(keysAt(data, 'outputType', 'properties').map((name) => `Topic.${name}`));
    const told = new Set<string>();
    for (const formula of part.formulas) {
      for (const { name } of formula.reads) {
        const isGlobal = name.startsWith('Global.');
        const isUnset = isGlobal
          ? isReadable && !OF_THE_APP.test(name) && !globalWrites.has(name) && !declaredGlobals.get(name)
          : // A tool's own variables come from its connector.
            name.startsWith('Topic.') &&
            data?.kind !== 'TaskDialog' &&
            !part.inputs.has(name) &&
            part.writesTo(name).length === 0;
        if (!isUnset || told.has(name)) continue;
        told.add(name);
        const known =
          told.size > MOST_ADVISED
            ? []
            : [...part.writes.map((write) => write.name), ...part.inputs, ...globalWrites.keys()];
        yield {
          kind,
          path: placeOf(formula),
          subject: [name, 'nothing sets'],
          says: `reads ${name}${inStep(formula.step)}, but nothing sets it. ${advice(name, known)}`,
          isDoubtful: isGlobal ? declaredGlobals.has(name) || !agent.isComplete : outputs.has(name),
        };
      }
    }
  };
}

/** A variable that is read, and filled only by an output that the called topic never sets. */
export function* emptyOutputDefects(part: Part, agent: WholeAgent): Generator<Defect> {
  for (const write of part.writes) {
    const { name, step, source } = write;
    const callee = source.kind === 'output' && agent.calledBy(step);
    if (!callee || !callee.isTopic || !part.read.has(name) || part.writesTo(name).length > 1) continue;
    const output = `Topic.${source.key}`;
    const isDeclared = keysAt(callee.component.data, 'outputType', 'properties').includes(source.key);
    if (!isDeclared || callee.inputs.has(output) || callee.writesTo(output).length > 0) continue;
    const says = `fills ${name}${inStep(step)} from the output ${quote(source.key)} of ${quote(callee.component.name)}, which never sets it, so it stays empty. Set the output in that topic.`;
    yield { kind, path: placeOf(write), subject: [name, 'empty output'], says, isDoubtful: true };
  }
}

/** Microsoft 365 Copilot never starts Conversation Start. */
export function* startOnlyDefects(part: Part, agent: WholeAgent): Generator<Defect> {
  const isStart = (it: Part): boolean => agent.triggersOf(it).join() === 'OnConversationStart';
  if (!agent.channels.includes('microsoft365copilot') || !isStart(part)) return;
  for (const write of part.writes) {
    const { name, step } = write;
    const writes = agent.globalWrites.get(name) ?? [];
    // Reading an empty global variable asks the question that sets it.
    const isStartOnly = writes.every((it) => isStart(it.part) && it.write.source.kind !== 'answer');
    if (writes[0]?.write !== write || !isStartOnly || agent.declaredGlobals.get(name)) continue;
    const readers = agent.parts.filter((it) => !isStart(it) && it.read.has(name));
    const reader = readers.find((it) => needsValue(it, name)) ?? readers[0];
    if (!reader) continue;
    const says = `sets ${name}${inStep(step)} only when a conversation starts, which never happens in Microsoft 365 Copilot, so there ${quote(reader.component.name)} finds it empty. Set it on the first message instead: in a topic with the trigger OnActivity, the type Message and the condition =IsBlank(${name}).`;
    yield { kind, path: placeOf(write), subject: [name, 'conversation start'], says, isDoubtful: true };
  }
}
