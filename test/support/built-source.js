const [SOURCE, BUILT] = ['../../src/', '../../dist/'].map((folder) => new URL(folder, import.meta.url).href);

/**
 * Under the condition `built`, which `npm test` sets, an import from src/ gets the file that ships in its place.
 * That runs faster than tsx's form of it, and its readers start without a compiler.
 */
export function resolve(specifier, context, next) {
  const url = specifier.startsWith('.') ? new URL(specifier, context.parentURL).href : specifier;
  const isBuilt = context.conditions.includes('built') && url.startsWith(SOURCE);
  return next(isBuilt ? BUILT + url.slice(SOURCE.length) : specifier, context);
}
