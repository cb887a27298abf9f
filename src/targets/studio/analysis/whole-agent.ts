// What the checks of one component need to know of the others.
import { itemsOf, textOf, valueAt } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { type FxType, sameType, TYPES } from '../../../power-fx/index.js';
import { OptionSets } from '../types/index.js';
import type { Step } from '../walk.js';
import type { Defect, Inspected, Surroundings } from './defect.js';
import { differ } from './formulas/fit.js';
import { conflictDefect } from './formulas/mismatches.js';
import { Part } from './formulas/part.js';
import { Signatures } from './formulas/signatures.js';
import { type TypeContext, Typing } from './formulas/typing.js';
import type { Write } from './formulas/writes.js';
import { allowedBlank } from './paths/guards.js';
import { redirectFinder } from './references.js';

const REDIRECTS = new Set<unknown>(['BeginDialog', 'ReplaceDialog']);
const CALLED_ONLY = new Set(['OnRedirect', 'OnSystemRedirect']);

export const isRedirect = ({ fields }: Step): boolean => REDIRECTS.has(fields.kind);

/** Whether a component uses a variable that it neither sets nor ever tests for being blank. */
export function needsValue(part: Part, name: string): boolean {
  if (!part.read.has(name)) return false;
  const readers = part.formulas.filter(({ reads }) => reads.some((read) => read.name === name));
  return part.writesTo(name).length === 0 && !readers.some((it) => allowedBlank(it).has(name));
}

export class WholeAgent implements TypeContext {
  readonly parts: Part[];
  readonly optionSets: OptionSets;
  readonly signatures: Signatures;
  readonly globalTypes = new Map<string, FxType>();
  readonly globalWrites = new Map<string, { part: Part; write: Write }[]>();
  /** The global variables that have a file, and whether that gives them a value. */
  readonly declaredGlobals = new Map<string, boolean>();
  /** Assignments to a global variable of another type than an earlier topic gives it. */
  readonly globalConflicts = new Map<Part, Defect[]>();
  /** Empty where it is not known. */
  readonly signIn: string;
  /** In lower case. The test pane and websites are never listed. */
  readonly channels: string[];
  readonly calledBy: (step: Step) => Part | undefined;
  /** Otherwise a component that is missing or unreadable may set any global variable. */
  readonly isComplete: boolean;
  private readonly triggers = new Map<Part, Set<string>>();

  constructor(components: readonly Inspected[], around: Surroundings) {
    const parts = new Map(components.map((component) => [component, new Part(component)]));
    const targetOf = redirectFinder(components);
    this.parts = [...parts.values()];
    this.calledBy = ({ fields }) => {
      const target = targetOf(fields.dialog);
      return target && parts.get(target);
    };
    this.isComplete =
      components.some(({ data }) => data?.kind === 'GptComponentMetadata') &&
      this.parts.every(
        ({ component, steps }) => !component.unreadable && steps.filter(isRedirect).every(this.calledBy),
      );
    this.optionSets = new OptionSets(components);
    this.signatures = new Signatures(around, this.calledBy, needsValue);
    this.signIn = textOf(around.settings?.authenticationMode);
    this.channels = itemsOf(valueAt(around.settings, ['configuration', 'channels'])).map((channel) =>
      textOf(valueAt(channel, ['channelId'])).toLowerCase(),
    );
    for (const { data } of components)
      if (data?.kind === 'Variable')
        this.declaredGlobals.set(
          `Global.${textOf(data.name)}`,
          data.defaultValue !== undefined || data.isExternalInitializationAllowed === true,
        );
    this.typeGlobals();
    this.spreadTriggers();
  }

  private typeGlobals(): void {
    const firsts = new Map<string, { type: FxType; step: Step; part: Part }>();
    const unsure = new Set<string>();
    for (const part of this.parts) {
      const writes = part.writes.filter(({ name }) => name.startsWith('Global.'));
      if (writes.length === 0) continue;
      const typing = new Typing(part, this);
      const conflicts: Defect[] = [];
      for (const write of writes) {
        const { name, step } = write;
        if (!this.globalWrites.get(name)?.push({ part, write }))
          this.globalWrites.set(name, [{ part, write }]);
        const [given = TYPES.unknown, first] = [typing.written.get(write), firsts.get(name)];
        if (given.kind === 'blank') continue;
        if (!first) firsts.set(name, { type: given, step, part });
        else if (!unsure.has(name) && !sameType(given, first.type)) {
          unsure.add(name);
          if (first.part !== part && differ(given, first.type))
            conflicts.push(
              conflictDefect({ write, given, first }, typing, ` of ${quote(first.part.component.name)}`),
            );
        }
      }
      this.globalConflicts.set(part, conflicts);
    }
    for (const [name, { type }] of firsts) if (!unsure.has(name)) this.globalTypes.set(name, type);
  }

  private spreadTriggers(): void {
    const callees = new Map(
      this.parts.map((part) => [
        part,
        part.steps.filter(isRedirect).flatMap((step) => this.calledBy(step) ?? []),
      ]),
    );
    const spread = (start: Part, kind: string): void => {
      const reached = new Set([start]);
      for (const part of reached) {
        const kinds = this.triggers.get(part) ?? new Set();
        if (!kinds.has(kind)) for (const callee of callees.get(part) ?? []) reached.add(callee);
        this.triggers.set(part, kinds.add(kind));
      }
    };
    for (const part of this.parts)
      for (const { role, fields } of part.steps)
        if (role === 'trigger' && !CALLED_ONLY.has(textOf(fields.kind))) spread(part, textOf(fields.kind));
  }

  /** The kinds of trigger under which a topic can run: its own, and those of the topics that lead to it. */
  triggersOf(part: Part): string[] {
    return [...(this.triggers.get(part) ?? [])];
  }

  /** Whether a topic that is called, or one that it calls, may end its caller too. */
  mayEndCaller(step: Step): boolean {
    const calls = new Set([step]);
    for (const call of calls) {
      const part = this.calledBy(call);
      if (!part?.component.data) return true;
      for (const inner of part.steps) {
        if (/^(?:CancelAllDialogs|EndConversation|TransferConversation)/.test(textOf(inner.fields.kind)))
          return true;
        if (isRedirect(inner)) calls.add(inner);
      }
      if (textOf(part.component.data.startBehavior).endsWith('CancelOtherTopics')) return true;
    }
    return false;
  }
}
