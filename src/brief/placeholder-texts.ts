import { onceIfFrozen, oncePerSection } from '../base/frozen.js';
import { isCommentKey, type Path, stringsIn } from '../base/path.js';
import type { Brief } from './schema/brief.js';

const textsIn = oncePerSection((name, section) =>
  [...stringsIn(section, [name])].filter(([text, path]) => text.includes('$') && !path.some(isCommentKey)),
);

/** The texts that may hold a placeholder of Microsoft's toolkit. One in a comment or a waiver is never filled. */
export const placeholderTexts = onceIfFrozen((brief: Brief): readonly [text: string, path: Path][] =>
  Object.entries(brief).flatMap(([name, section]) => (name === 'waivers' ? [] : textsIn(name, section))),
);
