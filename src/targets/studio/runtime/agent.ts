// What a rehearsal works out once for an agent, and every conversation with it shares.
import { filledTextAt, textOf, valueAt } from '../../../base/path.js';
import { Formulas } from '../../../power-fx/index.js';
import type { ComponentKind, Data } from '../components.js';
import { agentSettings } from '../definitions.js';
import type { StudioAgent } from '../plan/plan.js';
import { OptionSets } from '../types/index.js';
import { type Dialog, dialogOf } from './dialogs.js';
import { Matcher } from './likeness.js';
import { variableName } from './program.js';

const DIALOG_KINDS = new Set<ComponentKind>(['topic', 'tool', 'child-agent', 'connected-agent']);

/** The languages of Copilot Studio's locale ids, by the ten bits that name one. */
const LANGUAGES = new Map(
  Object.entries({
    zh: 4,
    de: 7,
    es: 10,
    fi: 11,
    fr: 12,
    it: 16,
    ja: 17,
    nl: 19,
    pt: 22,
    ru: 25,
    sv: 29,
  }).map(([language, id]) => [id, language]),
);

export class RunnableAgent {
  readonly name: string;
  readonly schemaName: string;
  /** The lowest priority first. Files hold no age, so a tie goes by name. */
  readonly dialogs: readonly Dialog[];
  readonly authenticationMode: string;
  readonly language: string;
  /** Whether a model plans each turn, as opposed to classic matching of phrases. */
  readonly isGenerative: boolean;
  readonly optionSets: OptionSets;
  readonly matcher: Matcher;
  readonly formulas = new Formulas();
  /** The declarations of global variables, by their whole names. */
  readonly globals = new Map<string, Data>();
  /** The global variables that some node sets. */
  readonly assigned = new Set<string>();
  /** The first question that fills each global variable. */
  readonly questions = new Map<string, { dialog: Dialog; at: number }>();
  readonly #definitions = new Map<string, Data | undefined>();
  readonly #bySchemaName = new Map<string, Dialog>();
  readonly #byTrigger = new Map<unknown, Dialog[]>();

  constructor({ plan: { bot, clientActions }, brief, instructions }: StudioAgent) {
    const components = [...bot.components, ...clientActions.flatMap(({ topics }) => topics)];
    const settings = agentSettings(bot);
    this.name = bot.name;
    this.schemaName = bot.schemaName;
    this.authenticationMode = textOf(settings.authenticationMode);
    this.language = LANGUAGES.get(Number(settings.language) % 1024) ?? 'en';
    this.isGenerative = valueAt(settings, ['configuration', 'settings', 'GenerativeActionsEnabled']) === true;
    this.optionSets = new OptionSets(components);
    this.dialogs = components
      .filter(({ kind }) => DIALOG_KINDS.has(kind))
      .map((component) => {
        const [list, index] = component.origin;
        return dialogOf(component, list === 'integrations' ? brief.integrations[Number(index)] : undefined);
      })
      .sort((a, b) => a.priority - b.priority || a.name.localeCompare(b.name, 'en'));
    for (const dialog of this.dialogs) this.#index(dialog);
    for (const { kind, schemaName, data } of components) {
      if (kind === 'entity') this.#definitions.set(schemaName.toLowerCase(), data);
      if (kind === 'variable' && data) this.globals.set(`Global.${filledTextAt(data, ['name']) ?? ''}`, data);
    }
    const sources = components.filter(({ kind }) => kind === 'knowledge' || kind === 'file');
    const subject = sources.flatMap(({ name, description = '' }) => [name, description]);
    this.matcher = new Matcher(this.dialogs, sources.length > 0 ? [...subject, instructions] : []);
  }

  #index(dialog: Dialog): void {
    this.#bySchemaName.set(dialog.schemaName.toLowerCase(), dialog);
    if (!dialog.isOn || dialog.kind !== 'topic') return;
    this.#byTrigger.set(dialog.trigger.kind, [...this.triggeredBy(dialog.trigger.kind), dialog]);
    for (const name of dialog.variables) if (name.startsWith('Global.')) this.assigned.add(name);
    for (const [at, { kind, node }] of dialog.steps.entries()) {
      const name = variableName(node.variable);
      const isFirst = !this.questions.has(name) || textOf(node.variable).startsWith('init:');
      if (kind === 'Question' && name.startsWith('Global.') && isFirst)
        this.questions.set(name, { dialog, at });
    }
  }

  dialog(schemaName: string): Dialog | undefined {
    return this.#bySchemaName.get(schemaName.toLowerCase());
  }

  /** The topics that are switched on and have a kind of trigger, in the order in which they fire. */
  triggeredBy(kind: unknown): readonly Dialog[] {
    return this.#byTrigger.get(kind) ?? [];
  }

  entity(schemaName: string): Data | undefined {
    return this.#definitions.get(schemaName.toLowerCase());
  }
}
