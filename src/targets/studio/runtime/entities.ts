// What a question's entity finds in the user's words.
import { itemsOf, recordOf, textOf, valueAt } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import {
  choice,
  fieldOf,
  is,
  quoteText,
  record,
  table,
  toText,
  UNKNOWN,
  type Value,
} from '../../../power-fx/index.js';
import { embeddedSetName, entityKind, PREBUILT_ENTITIES } from '../types/index.js';
import { type Option, optionsIn } from './closed-lists.js';
import { hostOf, valueOf } from './evaluate.js';
import { type Found, prebuiltReader, withoutDates } from './prebuilt.js';
import { type Here, placeName } from './run.js';
import { unwrapped } from './values.js';

export interface Entity {
  /** The buttons under the question. */
  choices: string[];
  /** It takes any reply, so a reply says nothing of whether the user has changed the subject. */
  takesAnything: boolean;
  /** Undefined when the text holds no value. Without `isAnswer`, only one that cannot be mistaken is taken. */
  read(text: string, isAnswer: boolean): Found | undefined;
}

type Find = (text: string, isAnswer: boolean) => Found[];
type Finder = Partial<Omit<Entity, 'read'>> & { find: Find };

const MOST_VALUES = 5;

const anything = (valueOfText: (text: string) => Value, isPlain = true): Finder => ({
  takesAnything: true,
  find: (text, isAnswer) => (isAnswer ? [{ value: valueOfText(text), literal: text, isPlain }] : []),
});

const unreadable = (here: Here, why: string): Finder =>
  anything(() => {
    here.run.notSimulated(`The answer to ${placeName(here)} is unknown: ${why}.`);
    return UNKNOWN;
  });

function listFinder(
  options: readonly Option[],
  shown: readonly Option[],
  isSmart: boolean,
  isMany: boolean,
): Finder {
  return {
    choices: shown.map(({ label }) => label),
    find(text, isAnswer) {
      const found = optionsIn(text, options, isSmart && isAnswer);
      return found.length > 1 && !isMany ? [] : found;
    },
  };
}

function closedList(here: Here, name: string, definition: unknown, isMany: boolean): Finder {
  const list = here.run.agent.optionSets.named(name, here.dialog.schemaName);
  if (!list || list.items.length === 0) return unreadable(here, 'the agent’s files do not hold its list');
  const options = list.items.map((item) => ({ ...item, value: choice(list.set, item.id, item.label) }));
  const selected = itemsOf(valueAt(here.step.node, ['entity', 'selectedItems'])).map((item) =>
    textOf(valueAt(item, ['id']) ?? item),
  );
  const shown = selected.length > 0 ? options.filter(({ id }) => selected.includes(id)) : options;
  return listFinder(options, shown, valueAt(definition, ['smartMatchingEnabled']) !== false, isMany);
}

function dynamicList(here: Here, items: unknown, isMany: boolean): Finder {
  const rows = valueOf(here, items);
  if (is(rows, 'unknown')) return unreadable(here, 'its list depends on something that was not simulated');
  const options = (is(rows, 'table') ? rows.rows : []).map(unwrapped).map((value) => {
    const synonyms = is(value, 'record') ? fieldOf(value, 'Synonyms') : null;
    return {
      value,
      label: toText(is(value, 'record') ? fieldOf(value, 'DisplayName') : value),
      synonyms: is(synonyms, 'table') ? synonyms.rows.map((row) => toText(unwrapped(row))) : [],
    };
  });
  return listFinder(options, options, true, isMany);
}

/** Power Fx runs the pattern, within its limit of steps. */
function pattern(here: Here, source: string): Finder {
  if (source === '') return unreadable(here, 'the agent’s files do not hold its pattern');
  const { run } = here;
  return {
    find(text, isAnswer) {
      const outcome = run.agent.formulas.run(
        `ForAll(MatchAll(Reply, ${quoteText(source)}), FullMatch)`,
        { types: (name) => (name === 'Reply' ? { kind: 'text' } : undefined), values: () => text },
        hostOf(run),
      );
      if (outcome.kind !== 'value')
        return unreadable(here, `we cannot run its pattern ${quote(source)}`).find(text, isAnswer);
      const matches = is(outcome.value, 'table')
        ? outcome.value.rows.map((row) => toText(unwrapped(row)))
        : [];
      // A loose pattern would find something in any message.
      const kept = matches.filter((literal) => (isAnswer ? literal !== '' : /\d/.test(literal)));
      return kept.map((literal) => ({ value: literal, literal, isPlain: true }));
    },
  };
}

const INTRODUCTION = /^(?:my name is|my name['’]s|i am|i['’]m|it is|it['’]s|this is|call me|i live in|in) /i;

function prebuilt(here: Here, kind: string): Finder {
  const { agent, options } = here.run;
  if (kind === 'StringPrebuiltEntity') return anything((text) => text);
  const [reader, type] = [prebuiltReader(kind), PREBUILT_ENTITIES.get(kind)];
  if (!reader)
    return type?.kind === 'text'
      ? anything((text) => text.replace(INTRODUCTION, ''), false)
      : unreadable(here, `we cannot read ${kind === '' ? 'its entity' : `a ${kind}`}`);
  return {
    choices: type?.kind === 'boolean' ? ['Yes', 'No'] : [],
    find(text, isAnswer) {
      const reading = { language: agent.language, now: options.now, isAnswer };
      if (isAnswer) return reader(text, reading);
      if (type?.kind === 'boolean') return [];
      return reader(type?.kind === 'decimal' ? withoutDates(text, reading) : text, reading);
    },
  };
}

function finderOf(here: Here, entity: unknown, isMany: boolean): Finder {
  const { dialog, step, run } = here;
  const { entityId, items, definition: embedded } = recordOf(entity);
  const shared = run.agent.entity(textOf(entityId));
  const definition = embedded ?? shared?.entity ?? shared;
  const kind = entityKind(embedded ?? entity);
  if (kind === 'ClosedListEntity')
    return closedList(
      here,
      embeddedSetName(dialog.schemaName, textOf(dialog.trigger.id), step.id),
      definition,
      isMany,
    );
  if (kind === 'ClosedListEntityReference') return closedList(here, textOf(entityId), definition, isMany);
  if (kind === 'DynamicClosedListEntity') return dynamicList(here, items, isMany);
  if (kind === 'RegexEntity' || kind === 'RegexEntityReference')
    return pattern(here, textOf(valueAt(definition, ['pattern'])));
  return prebuilt(here, kind);
}

const RATINGS = [1, 2, 3, 4, 5].map((value) => ({ label: String(value), synonyms: [], value }));

export function entityOf(here: Here): Entity {
  const { entity } = here.step.node;
  const { includeMetadata, allowMultipleValues } = recordOf(entity);
  const isMany = allowMultipleValues === true;
  const {
    find,
    choices = [],
    takesAnything = false,
  } = here.step.kind === 'CSATQuestion'
    ? listFinder(RATINGS, RATINGS, false, false)
    : finderOf(here, entity, isMany);
  const valueOfFound = ({ value, literal }: Found): Value =>
    includeMetadata === true ? record({ Value: value, Literal: literal, ConfidenceScore: UNKNOWN }) : value;
  return {
    choices,
    takesAnything,
    read(text, isAnswer) {
      const found = text.trim() === '' ? [] : find(text, isAnswer);
      const [first] = found;
      if (!first || (found.length > 1 && !isMany && !isAnswer)) return undefined;
      if (!isMany) return { ...first, value: valueOfFound(first) };
      const rows = found.slice(0, MOST_VALUES).map(valueOfFound);
      return {
        value: table(rows.map((row) => (is(row, 'record') ? row : record({ Value: row })))),
        literal: text,
      };
    },
  };
}
