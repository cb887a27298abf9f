// The nodes in which a model answers. Without a result that stands in, the answer is unknown.
import { textOf, valueAt } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { fromJson, UNKNOWN, type Value } from '../../../power-fx/index.js';
import { stemOf } from '../names.js';
import { truthOf, valueOf } from './evaluate.js';
import { send } from './messages.js';
import { GENERATIVE_KINDS, variableName } from './program.js';
import { failureOf } from './results.js';
import { type Handler, type Here, placeName, RunError } from './run.js';
import { start } from './stack.js';
import { shownText } from './values.js';
import { assign } from './variables.js';

const [TEXT, CITATIONS, GOES_OUT] = ['Response.FormattedText', 'Response.Citations', 'ContinueResponse'].map(
  (name) => `System.${name}`,
) as [string, string, string];

function captured({ step: { node } }: Here, text: string, citations: unknown): Value {
  if (text === '') return null;
  if (node.responseCaptureType !== 'FullResponse') return text;
  return fromJson({ Text: { Content: text, MarkdownContent: text, CitationSources: citations } });
}

const generate: Handler = (here) => {
  const { run, step, frame } = here;
  const { node } = step;
  const asked = shownText(valueOf(here, node.userInput));
  run.trace(here, () => `Asks the model ${quote(asked, 200)}`);
  const given = run.resultFor([step.id, textOf(node.displayName)]);
  if (!given) {
    run.notSimulated(
      `The generated answer of ${placeName(here)} needs Copilot Studio’s model, so it is unknown.`,
    );
    assign(here, node.variable, UNKNOWN);
    frame.at = step.after;
    return 'moved';
  }
  const [, result] = given;
  const failure = failureOf(result);
  if (failure) throw new RunError('SystemError', failure.message);
  const named = ['text', 'answer', stemOf(variableName(node.variable))].map((key) => valueAt(result, [key]));
  const [text = ''] = [result, ...named].map(textOf).filter(Boolean);
  const citations = valueAt(result, ['citations']) ?? [];
  run.estimate(`A result stands in for the generated answer of ${placeName(here)}.`);
  assign(here, node.variable, captured(here, text, citations));
  if (text === '' || node.autoSend === false) {
    frame.at = step.after;
    return 'moved';
  }
  // The next step sends it, once the topics that may change or withhold it have run.
  Object.assign(run.state.variables, { [TEXT]: text, [CITATIONS]: fromJson(citations), [GOES_OUT]: true });
  frame.at++;
  for (const dialog of run.agent.triggeredBy('OnGeneratedResponse').toReversed()) {
    const isActive = run.state.stack.some((other) => other.dialog === dialog.schemaName);
    if (isActive || !truthOf({ run, dialog }, dialog.trigger.condition, true)) continue;
    run.trace(here, () => `${quote(dialog.name)} sees the answer first`);
    start(run, dialog, 'triggered');
  }
  return 'moved';
};

const sendAnswer: Handler = (here) => {
  const { variables } = here.run.state;
  const text = variables[TEXT];
  if (variables[GOES_OUT] !== false && typeof text === 'string') send(here, [{ text }]);
  return undefined;
};

export const GENERATIVE_NODES: Record<string, Handler> = {
  ...Object.fromEntries([...GENERATIVE_KINDS].map((kind) => [kind, generate])),
  sendAnswer,
};
