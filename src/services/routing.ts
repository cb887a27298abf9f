import {
  type Candidate,
  createRouter,
  type RoutingOptions,
  type RoutingPreview,
  textsToEmbed,
} from '../authoring/routing/preview.js';
import { UserError } from '../base/errors.js';
import type { Model } from '../clients/model.js';

/** Our own limit, so that one prompt cannot send a whole large API to the model. */
const MOST_TEXTS = 200;

interface Meanings {
  embeddings?: Map<string, number[]>;
  /** Why a configured model was not used. */
  fallback?: string;
}

async function meaningsOf(model: Model | undefined, texts: string[]): Promise<Meanings> {
  if (!model?.embed) return {};
  if (texts.length > MOST_TEXTS)
    return { fallback: 'There is too much to send to the language model, so I compared words.' };
  try {
    const vectors = await model.embed(texts);
    return { embeddings: new Map(texts.map((text, at) => [text, vectors[at] ?? []])) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { fallback: 'The language model gave no usable answer, so I compared words.' };
  }
}

/** Estimates what a prompt brings up: by the model's embeddings where they can be had, and otherwise by words. */
export async function estimateRouting<Item extends Candidate>(
  model: Model | undefined,
  prompt: string,
  { candidates, order, note }: RoutingOptions & { candidates: readonly Item[] },
): Promise<RoutingPreview<Item> & { fallback: string | undefined }> {
  const { embeddings, fallback } = await meaningsOf(model, textsToEmbed(prompt, candidates));
  return {
    ...createRouter(candidates, { order, note, ...(embeddings && { embeddings }) })(prompt),
    fallback,
  };
}
