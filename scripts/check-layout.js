// Runs dependency-cruiser's rules, and one that they cannot express: no two sibling folders import each other.
import { fileURLToPath } from 'node:url';
import { cruise, format } from 'dependency-cruiser';
import extractDepcruiseOptions from 'dependency-cruiser/config-utl/extract-depcruise-options';

/** The two folders in which the files' paths part ways, unless one of the files lies where they do. */
function siblingsOf(from, to) {
  const [ours, theirs] = [from, to].map((file) => file.split('/').slice(0, -1));
  const depth = ours.findIndex((name, at) => name !== theirs[at]);
  if (depth < 0 || depth >= theirs.length) return undefined;
  return [ours, theirs].map((parts) => parts.slice(0, depth + 1).join('/'));
}

/** Of `[from, to]` imports, one for each step of every circle among sibling folders, at any depth. */
export function circularImports(imports) {
  const steps = new Map();
  for (const [from, to] of imports) {
    const [folder, sibling] = siblingsOf(from, to) ?? [];
    if (folder) steps.set(folder, (steps.get(folder) ?? new Map()).set(sibling, [from, to]));
  }
  const leadsTo = (start, goal) => {
    const seen = new Set([start]);
    for (const folder of seen) for (const next of steps.get(folder)?.keys() ?? []) seen.add(next);
    return seen.has(goal);
  };
  return [...steps].flatMap(([folder, siblings]) =>
    [...siblings].filter(([sibling]) => leadsTo(sibling, folder)).map(([, example]) => example),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { output: result } = await cruise(
    ['src'],
    await extractDepcruiseOptions('./.dependency-cruiser.cjs'),
  );
  const { output, exitCode } = await format(result, { outputType: 'err' });
  const circular = circularImports(
    result.modules
      .flatMap(({ source, dependencies }) => dependencies.map(({ resolved }) => [source, resolved]))
      .filter((files) => files.every((file) => file.startsWith('src/'))),
  );
  for (const [from, to] of circular) console.error(`  error siblings-import-each-other: ${from} → ${to}`);
  console.log(output);
  process.exitCode = exitCode > 0 || circular.length > 0 ? 1 : 0;
}
