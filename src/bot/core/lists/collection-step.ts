import { capitalise } from '../../../base/text.js';
import { primary } from '../cards/buttons.js';
import { rows } from '../cards/parts.js';
import { wayBack } from '../steps/form-step.js';
import { type At, caution, type Outcome, REVIEW, type Step } from '../steps/step.js';
import type { Spot } from '../verbs.js';
import { basicsCard, newCard } from './basics-card.js';
import { type Collection, itemsOf, LIST, type Named, NEW, OVERVIEW } from './collection.js';
import { listCard, overviewCard } from './overview-cards.js';

/** The card that `params` name. Where its item or part is gone, the nearest one above it. */
function cardAt<Value extends Named>(
  collection: Collection<Value>,
  { brief, params }: At,
): [Step, owner?: string] {
  const kind = params.card === NEW ? collection.kinds[Number(params.kind)] : undefined;
  if (kind) return [newCard(collection, brief, kind)];
  const item = itemsOf(collection, brief).find(({ key }) => key === params.open);
  if (!item) return [listCard(collection)];
  const parts = [basicsCard(collection, brief, item), ...collection.parts(item, brief)];
  return [parts.find(({ id }) => id === params.card) ?? overviewCard(collection, item, parts), item.name];
}

/** One step of the wizard that holds all the cards of a collection. Each is written as a step in its own right. */
export function collectionStep<Value extends Named>(collection: Collection<Value>): Step {
  const { id, title, covers, offer } = collection;

  function spotOf(to: Spot, { params: { open } }: At): Spot {
    if (to.step === REVIEW) return to;
    const kept = open === undefined || to.step === LIST ? {} : { open };
    return { step: id, params: { ...kept, card: to.step, ...to.params } as Spot['params'] };
  }
  const within = (at: At): At => ({
    ...at,
    press: (label, move) => at.press(label, move.to ? { ...move, to: spotOf(move.to, at) } : move),
  });
  const placed = (at: At, outcome: Outcome = {}): Outcome =>
    outcome.to ? { ...outcome, to: spotOf(outcome.to, at) } : outcome;
  const actionNames = ['remove', 'toggle', ...Object.keys(collection.actions ?? {})];

  return {
    id,
    title,
    covers,
    offer,
    readsLinks: true,
    summary: (brief) => collection.summary?.(brief),
    async view(at) {
      const [[card, owner], inner] = [cardAt(collection, at), within(at)];
      const view = await card.view(inner);
      if (owner === undefined) return view;
      return {
        actions: [primary(wayBack(inner.press('Done', { to: { step: OVERVIEW } })))],
        ...view,
        body: [
          ...rows([{ badge: [capitalise(collection.noun), 'Accent'], title: owner }]),
          ...(view.body ?? []),
        ],
      };
    },
    fields: (at) => cardAt(collection, at)[0].fields?.(within(at)) ?? [],
    save: async (at, form, changed) =>
      placed(at, await cardAt(collection, at)[0].save?.(within(at), form, changed)),
    async answer(at, message) {
      const [card] = cardAt(collection, at);
      const [onlyKind, ...others] = collection.kinds;
      // A name typed at a list of one kind starts a new item.
      const reader =
        card.id === LIST && onlyKind && others.length === 0 ? newCard(collection, at.brief, onlyKind) : card;
      const outcome = await reader.answer?.(within(at), message);
      if (reader !== card && outcome?.problems) {
        const notice = caution(...Object.values(outcome.problems).flatMap((problem) => problem ?? []));
        return placed(at, { notice, to: { step: NEW, params: { kind: '0' } } });
      }
      return outcome && placed(at, outcome);
    },
    actions: Object.fromEntries(
      actionNames.map((name): [string, NonNullable<Step['actions']>[string]] => [
        name,
        async (at, arg, pending) =>
          placed(at, await cardAt(collection, at)[0].actions?.[name]?.(within(at), arg, pending)),
      ]),
    ),
  };
}
