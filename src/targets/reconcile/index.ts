import type { Files } from '../../base/files.js';
import { targetOf } from '../../brief/target.js';
import type { BuildInput } from '../target.js';
import type { BuiltItem } from './items.js';

/** Reads a build's own files back, and gives every item in scope its state. */
export async function reconcileOutputs(input: BuildInput, outputs: Files): Promise<BuiltItem[]> {
  return targetOf(input.brief) === 'studio'
    ? (await import('./studio.js')).reconcileSolution(input, outputs)
    : (await import('./declarative.js')).reconcilePackage(input, outputs);
}
