// How topics start and end.
import { recordOf, textOf, valueAt } from '../../../base/path.js';
import { nameKey, quote, someOf } from '../../../base/text.js';
import { fieldOf, is, isUnknown, own, record, type Value } from '../../../power-fx/index.js';
import type { Dialog } from './dialogs.js';
import { valueOf } from './evaluate.js';
import { RUN_LIMITS } from './limits.js';
import type { Here, Run } from './run.js';
import type { Frame, Queued, Variables } from './state.js';
import { assign } from './variables.js';

export function cancelAll({ state }: Run): void {
  state.stack = [];
  state.queue = [];
}

/** `inputs` are by their bare names. */
export function start(run: Run, dialog: Dialog, role: Frame['role'], inputs: Variables = {}): Frame {
  const { state } = run;
  const caller = role === 'called' ? state.stack.at(-1) : undefined;
  const cancels = role !== 'one-question' && textOf(dialog.data.startBehavior).endsWith('CancelOtherTopics');
  if (cancels) {
    state.stack = [];
    // A topic that an activity starts leaves that activity's other topics their turn.
    const isOwn = ({ message }: Queued): boolean =>
      role === 'triggered' && message === (run.message ?? message);
    state.queue = state.queue.filter(isOwn).map((queued) => ({ ...queued, depth: 0 }));
  }
  if (state.stack.length >= RUN_LIMITS.depth) run.overLimit(`${RUN_LIMITS.depth} topics were under way`);
  const text = run.message?.text ?? '';
  const frame: Frame = {
    dialog: dialog.schemaName,
    at: 0,
    variables: Object.fromEntries(Object.entries(inputs).map(([name, value]) => [`Topic.${name}`, value])),
    role: cancels ? 'triggered' : role,
    trigger: caller?.trigger ?? text,
    unused: role === 'triggered' ? text : (caller?.unused ?? ''),
    reached: [],
    loops: {},
  };
  state.stack.push(frame);
  run.ran(dialog);
  return frame;
}

/** The values of a node's `input.binding`. */
export function boundInputs(here: Here): Variables {
  const binding = recordOf(recordOf(here.step.node.input).binding);
  return Object.fromEntries(Object.entries(binding).map(([name, field]) => [name, valueOf(here, field)]));
}

/** Stores what a topic or a tool gave back, as a node's `output` says. */
export function bindOutputs(here: Here, outputs: Value): void {
  const { variable, binding } = recordOf(here.step.node.output);
  assign(here, variable, outputs);
  for (const [name, target] of Object.entries(recordOf(binding))) {
    if (!is(outputs, 'record')) {
      assign(
        here,
        target,
        isUnknown(outputs) || Object.keys(recordOf(binding)).length === 1 ? outputs : null,
      );
      continue;
    }
    const { fields } = outputs;
    const key =
      own(fields, name) === undefined
        ? Object.keys(fields).find((it) => nameKey(it) === nameKey(name))
        : name;
    assign(here, target, fieldOf(outputs, key ?? name));
  }
}

function outputsOf({ variables }: Frame): Value {
  return record(
    Object.fromEntries(
      Object.entries(variables).map(([name, value]) => [name.slice('Topic.'.length), value]),
    ),
  );
}

/** In a generative agent, the outputs of a topic that nothing called go to the model. */
function noteOutputs(run: Run): void {
  const { top } = run;
  if (top?.frame.role !== 'triggered' || !run.agent.isGenerative) return;
  const names = Object.keys(recordOf(valueAt(top.dialog.data, ['outputType', 'properties'])));
  if (names.length > 0)
    run.notSimulated(
      `${quote(top.dialog.name)} gives ${someOf(names)} to Copilot Studio’s model, which words a reply from that.`,
    );
}

/** Ends the topmost frame, and lets its caller go on. A topic's outputs are its variables. */
export function finish(run: Run, outputs?: Value): 'moved' {
  noteOutputs(run);
  const ended = run.state.stack.pop();
  const caller = run.top;
  if (ended?.role === 'called' && caller?.step) {
    bindOutputs({ ...caller, step: caller.step }, outputs ?? outputsOf(ended));
    caller.frame.unused = ended.unused;
    caller.frame.at++;
  }
  return 'moved';
}

/** Ends the topmost frame and those that called it, none of which goes on. */
export function abandon({ state }: Run): 'moved' {
  while (['called', 'one-question'].includes(state.stack.pop()?.role ?? ''));
  return 'moved';
}
