// Second thoughts about what was said a moment ago, which name nothing but the difference.
import { capitalise } from '../../base/text.js';
import { terms } from '../english/terms.js';
import { isTagged } from '../english/word.js';
import type { Clause } from '../grammar/clause.js';
import { type Context, type Meaning, sure } from '../reading.js';
import { itemsOf } from './draft-items.js';
import { substitution } from './rewording.js';

const THAT_IS_FOR = terms('that|this one|link|site|source? is|has|holds|covers for|about?, it is for|about');
const GIVING_PURPOSE = terms('for, about, has, holds, covers');

/** “That one is for travel policies” is about the last source. */
function readPurpose({ whole }: Clause, { brief, asks }: Context): Meaning | undefined {
  const purpose = whole.after(THAT_IS_FOR);
  const source = brief.knowledge.at(-1);
  if (!purpose || source?.name === undefined || asks !== 'sources' || whole.hasKind('link')) return undefined;
  const lead = whole.upTo(purpose);
  const isSubject = isTagged(purpose.first, 'NOUN', 'PROPN', 'ADJ', 'DET');
  if (lead.length <= 2 || !lead.has(GIVING_PURPOSE) || !isSubject) return undefined;
  return {
    choices: [
      [{ action: 'change_item', list: 'sources', name: source.name, note: capitalise(purpose.value) }],
    ],
    isSure: source.purpose === undefined,
  };
}

const DO_IT = terms('do|keep|need|want|build|include it|that, bring it|that back|forward');
const NOW = terms('now, from the start, right away');

/** “Do it now” is about the last task that was put off. */
function readUrgency({ body, isNegated }: Clause, { brief }: Context): Meaning | undefined {
  const name = brief.capabilities.findLast(({ phase }) => phase === 'future')?.name;
  if (name === undefined || isNegated || !body.after(DO_IT)?.isOnly(NOW)) return undefined;
  return sure({ action: 'change_task', name, when: 'now' });
}

const I_MEANT = terms('i meant to? say?, it should be|say, that should be|say, make that');
const RATHER_THAN = terms('not, instead of, rather than');

export function readAfterthought(clause: Clause, context: Context): Meaning | undefined {
  // “I meant leave, not holiday”
  const contrast = clause.whole.after(I_MEANT)?.split(RATHER_THAN);
  if (contrast?.before.nonEmpty)
    return substitution(contrast.after, contrast.before.value, itemsOf(context.brief));
  // “Not holiday, I meant leave” is cut in two at its comma.
  const [meant, wrong] = [clause.whole.after(I_MEANT), context.earlier?.skip().after(RATHER_THAN)];
  if (meant && wrong) return substitution(wrong, meant.value, itemsOf(context.brief));
  return readPurpose(clause, context) ?? readUrgency(clause, context);
}
