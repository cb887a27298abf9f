// Second thoughts about what was said a moment ago, which name nothing but the difference.
import { capitalise } from '../../base/text.js';
import { terms } from '../english/terms.js';
import type { Clause } from '../grammar/clause.js';
import { type Context, type Meaning, sure } from '../reading.js';
import { substitution } from './rewording.js';
import { itemsOf } from './draft-items.js';

const I_MEANT = terms('i meant to? say?, it should be|say, that should be|say, make that');
const NOT = terms('not, instead of, rather than');
const THAT_IS_FOR = terms('that|this one|link|site|source? is|has|holds|covers for|about?, it is for|about');
const DO_IT = terms('do|keep|need|want|build|include it|that, bring it|that back|forward');
const NOW = terms('now, from the start, right away');

export function readAfterthought(
  { whole, body, isNegated }: Clause,
  { brief, asks }: Context,
): Meaning | undefined {
  const contrast = whole.after(I_MEANT)?.split(NOT);
  if (contrast && !contrast.before.isEmpty)
    return substitution(contrast.after, contrast.before.value, itemsOf(brief));
  const purpose = asks === 'sources' && !whole.hasKind('link') ? whole.after(THAT_IS_FOR) : undefined;
  const source = brief.knowledge.at(-1);
  if (
    purpose &&
    source?.name !== undefined &&
    whole.upTo(purpose).length > 2 &&
    ['NOUN', 'PROPN', 'ADJ', 'DET'].includes(purpose.first?.tag ?? '') &&
    /\b(?:for|about|has|holds|covers)\b/i.test(whole.upTo(purpose).text)
  )
    return {
      choices: [
        [{ action: 'change_item', list: 'sources', name: source.name, note: capitalise(purpose.value) }],
      ],
      isSure: source.purpose === undefined,
    };
  const deferred = brief.capabilities.findLast(({ phase }) => phase === 'future')?.name;
  if (deferred !== undefined && !isNegated && body.after(DO_IT)?.isOnly(NOW))
    return sure({ action: 'change_task', name: deferred, when: 'now' });
  return undefined;
}
