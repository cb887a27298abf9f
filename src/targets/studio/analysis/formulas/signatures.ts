// What the topic, tool, flow or connector that a node calls takes and returns.
import { itemsOf, recordOf, textOf, valueAt } from '../../../../base/path.js';
import { quote } from '../../../../base/text.js';
import { type FieldTypes, type FxType, own, TYPES } from '../../../../power-fx/index.js';
import { type Flow, flowIdOf, readFlow } from '../../flows.js';
import { declaredFields, entityKind, PREBUILT_ENTITIES } from '../../types/index.js';
import type { Step } from '../../walk.js';
import type { Surroundings } from '../defect.js';
import type { Part } from './part.js';

export interface Input {
  type: FxType;
  /** Where it differs from the key. */
  title?: string;
  /** What comes of giving it no value: the call fails, the agent must ask, or the topic works with a blank. */
  ifUnbound?: 'refused' | 'asked' | 'blank' | undefined;
}

export interface Signature {
  /** Such as `the flow`. */
  noun: string;
  inputs: ReadonlyMap<string, Input>;
  outputs: FieldTypes;
  /** It lists every input, with the type that Copilot Studio enforces. */
  isExact: boolean;
}

function ofFlow({ inputs, outputs = new Map<string, never>() }: Flow): Signature {
  return {
    noun: 'the flow',
    inputs: new Map(
      [...(inputs ?? [])].map(([name, { type, title, isRequired }]) => [
        name,
        { type, title, ifUnbound: isRequired ? 'refused' : undefined },
      ]),
    ),
    outputs: Object.fromEntries([...outputs].map(([name, { type }]) => [name, type])),
    isExact: inputs !== undefined,
  };
}

function declaredInputs(schema: unknown): Map<string, Input> {
  return new Map(
    Object.entries(declaredFields(schema)).map(([name, type]) => {
      const isRequired = valueAt(schema, ['properties', name, 'isRequired']) === true;
      return [name, { type, ifUnbound: isRequired ? 'refused' : undefined }];
    }),
  );
}

function ofConnector({ fields }: Step): Signature {
  const inputs = declaredInputs(fields.dynamicInputSchema);
  return {
    noun: 'the connector',
    inputs,
    outputs: declaredFields(fields.dynamicOutputSchema),
    isExact: false,
  };
}

/** Applies a topic's or tool's `inputs`, which say how each is filled when the caller gives nothing. */
function withFilling(inputs: Map<string, Input>, filling: unknown): Map<string, Input> {
  for (const item of itemsOf(filling)) {
    const { kind, propertyName, entity, shouldPromptUser, defaultValue, inputSettings } = recordOf(item);
    const known = inputs.get(textOf(propertyName));
    const isFilled =
      kind === 'ManualTaskInput' || (defaultValue ?? valueAt(inputSettings, ['defaultValue'])) !== undefined;
    const unasked = known?.ifUnbound === 'refused' ? 'refused' : undefined;
    inputs.set(textOf(propertyName), {
      ...known,
      type: known?.type ?? PREBUILT_ENTITIES.get(entityKind(entity)) ?? TYPES.unknown,
      ifUnbound: isFilled ? undefined : shouldPromptUser === false ? unasked : 'asked',
    });
  }
  return inputs;
}

function ofTopic(part: Part, needsValue: (name: string) => boolean): Signature {
  const { name, data } = part.component;
  const inputs = declaredInputs(data?.inputType);
  for (const [key, input] of inputs) if (needsValue(`Topic.${key}`)) input.ifUnbound ??= 'blank';
  return {
    noun: `the topic ${quote(name)}`,
    inputs: withFilling(inputs, data?.inputs),
    outputs: declaredFields(data?.outputType),
    isExact: true,
  };
}

export class Signatures {
  private readonly known = new Map<Part | Step | string, Signature>();

  constructor(
    private readonly around: Surroundings,
    private readonly calledBy: (step: Step) => Part | undefined,
    private readonly needsValue: (part: Part, name: string) => boolean,
  ) {}

  of(step: Step): Signature | undefined {
    const { fields } = step;
    if (fields.kind === 'InvokeFlowAction') return this.flow(flowIdOf(fields));
    if (fields.kind === 'InvokeConnectorAction') {
      if (!this.known.has(step)) this.known.set(step, ofConnector(step));
      return this.known.get(step);
    }
    const part =
      fields.kind === 'BeginDialog' || fields.kind === 'ReplaceDialog' ? this.calledBy(step) : undefined;
    if (!part?.isTopic && part?.component.data?.kind !== 'TaskDialog') return undefined;
    const signature =
      this.known.get(part) ??
      (part.isTopic ? ofTopic(part, (name) => this.needsValue(part, name)) : this.tool(part));
    this.known.set(part, signature);
    return signature;
  }

  private flow(id: string): Signature | undefined {
    const text = own(this.around.flows ?? {}, id);
    if (text !== undefined && !this.known.has(id)) this.known.set(id, ofFlow(readFlow(text)));
    return this.known.get(id);
  }

  private tool({ component: { name, schemaName, data } }: Part): Signature {
    const flow = this.flow(flowIdOf(data));
    const told = own(this.around.toolTypes ?? {}, schemaName);
    const inputs = new Map<string, Input>([
      ...Object.entries(told?.inputs ?? {}).map(([key, type]) => [key, { type }] as const),
      ...declaredInputs(valueAt(data, ['action', 'dynamicInputSchema'])),
      ...(flow?.inputs ?? []),
    ]);
    return {
      noun: `the tool ${quote(name)}`,
      inputs: withFilling(inputs, data?.inputs),
      outputs: { ...told?.outputs, ...flow?.outputs },
      isExact: false,
    };
  }
}
