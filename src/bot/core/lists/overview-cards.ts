import { formatPath } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { remove } from '../../../brief/edits.js';
import type { Finding } from '../../../checks/rule.js';
import { firstIsPrimary, primary } from '../cards/buttons.js';
import { clip, notice, rows } from '../cards/parts.js';
import { findingsAt } from '../steps/findings.js';
import { wayBack } from '../steps/form-step.js';
import { done, REVIEW, type Step } from '../steps/step.js';
import {
  type Collection,
  type Item,
  itemsOf,
  LIST,
  type Named,
  NEW,
  OVERVIEW,
  type Part,
} from './collection.js';
import { pagedRows } from './paged-rows.js';
import { laterBadge } from './phase.js';

const FAULTS_SHOWN = 3;

function faultsOf(findings: readonly Finding[], { path }: Item<unknown>): string[] {
  const start = formatPath(path);
  return findings.flatMap((finding) =>
    finding.severity !== 'info' && finding.path.startsWith(start) ? finding.message : [],
  );
}

function ownActions<Value extends Named>(collection: Collection<Value>, item?: Item<Value>): Step['actions'] {
  return Object.fromEntries(
    Object.entries(collection.actions ?? {}).map(
      ([name, act]): [string, NonNullable<Step['actions']>[string]] => [
        name,
        ({ brief }) => ({ edits: act(brief, item), to: { step: LIST } }),
      ],
    ),
  );
}

export function listCard<Value extends Named>(collection: Collection<Value>): Step {
  const { title, question, hint, kinds } = collection;
  return {
    id: LIST,
    title,
    async view(at) {
      const { brief, press } = at;
      const [items, findings] = [itemsOf(collection, brief), await findingsAt(at)];
      const adders = kinds.map((kind, index) =>
        press(`Add ${kind.title}`, { to: { step: NEW, params: { kind: String(index) } } }),
      );
      const leave = press('Done', { to: { step: REVIEW } });
      return {
        question,
        hint,
        body: pagedRows(at, LIST, items, (item) => ({
          title: item.name,
          details: [collection.describe(item.value, brief)],
          ...laterBadge(item.value.phase),
          ...(faultsOf(findings, item).length > 0 && { badge: ['Needs work', 'Attention'] }),
          actions: [
            press('Open', { to: { step: OVERVIEW, params: { open: item.key } } }),
            press('Remove', { act: 'remove', arg: item.key }),
          ],
        })),
        footer: collection.advice?.(at) ?? [],
        actions: firstIsPrimary(items.length > 0 ? [leave, ...adders] : [...adders, leave]),
      };
    },
    actions: {
      ...ownActions(collection),
      remove({ brief }, key) {
        const item = itemsOf(collection, brief).find((each) => each.key === key);
        if (!item) return {};
        const edits = [remove(item.path), ...(collection.alongside?.(brief) ?? [])];
        return { edits, notice: done(`Removed ${quote(item.name)}.`) };
      },
    },
  };
}

export function overviewCard<Value extends Named>(
  collection: Collection<Value>,
  item: Item<Value>,
  parts: readonly Part[],
): Step {
  return {
    id: OVERVIEW,
    title: collection.title,
    async view(at) {
      const { brief, press } = at;
      const needed = parts.find((part) => part.isNeeded && part.summary?.(brief) === undefined);
      // Until the needed parts are in, a finding would only scold the author for not having got there yet.
      const faults = needed ? [] : faultsOf(await findingsAt(at), item).slice(0, FAULTS_SHOWN);
      const leave = wayBack(press('Done', { to: { step: LIST } }));
      return {
        question: `Set up the ${collection.noun}`,
        body: [
          ...(faults.length > 0 ? [notice('warning', ...faults)] : []),
          ...(collection.advice?.(at, item) ?? []),
          ...rows(
            parts.map((part) => ({
              title: part.title,
              details: [clip(part.summary?.(brief) ?? part.offer ?? '', 140)],
              actions: [press('Edit', { to: { step: part.id } })],
            })),
          ),
        ],
        actions: needed
          ? [primary({ ...press(`Next: ${needed.title}`, { to: { step: needed.id } }), id: 'next' }), leave]
          : [primary(leave)],
      };
    },
    actions: ownActions(collection, item),
  };
}
