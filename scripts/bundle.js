// Replaces dist/cli/main.js with a bundle, since loading hundreds of files is a third of the time of a build.
// The rest of dist/ stays as tsc wrote it: the server and the reader processes run from those files.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { build } from 'esbuild';

const ENTRY = 'src/cli/main.ts';
const folder = 'dist/cli';

/** Where a source file's compiled form lies, seen from the bundle. */
const compiledPath = (source) =>
  `./${relative(dirname(ENTRY), source).replaceAll(sep, '/').replace(/\.ts$/, '.js')}`;

// The commands that run the server or open the store, and the error class that they must share with the bundle.
const UNBUNDLED = new Set(['src/cli/server-commands.js', 'src/base/errors.js'].map((path) => resolve(path)));

const besideCompiledFiles = {
  name: 'beside-compiled-files',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const source = resolve(resolveDir, path);
      return UNBUNDLED.has(source) ? { path: compiledPath(source), external: true } : undefined;
    });
    // Modules find the readers and the shipped files from their own address, so each keeps the one that it had.
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      contents: readFileSync(path, 'utf8').replaceAll(
        'import.meta.url',
        `new URL('${compiledPath(path)}', import.meta.url).href`,
      ),
    }));
  },
};

function licenceOf(packageFolder) {
  const { name, version, license, author } = JSON.parse(
    readFileSync(join(packageFolder, 'package.json'), 'utf8'),
  );
  const file = readdirSync(packageFolder).find((each) => /^licen[cs]e/i.test(each));
  const terms = file
    ? readFileSync(join(packageFolder, file), 'utf8')
    : `${license}, by ${author?.name ?? author}`;
  return `${name} ${version}\n\n${terms.trim()}\n`;
}

for (const name of readdirSync(folder)) if (name.startsWith('bundled-')) rmSync(join(folder, name));

const { metafile } = await build({
  entryPoints: [ENTRY],
  outdir: folder,
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  format: 'esm',
  splitting: true,
  chunkNames: 'bundled-[name]-[hash]',
  mainFields: ['module', 'main'],
  // commander is shared with the unbundled commands. The others are large, and few inputs need them.
  external: ['commander', 'swagger2openapi', 'unpdf'],
  // The CommonJS libraries require Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  plugins: [besideCompiledFiles],
  sourcemap: true,
  sourcesContent: false,
  metafile: true,
  logLevel: 'warning',
});

const packages = Object.keys(metafile.inputs).flatMap(
  (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
);
writeFileSync(
  join(folder, 'bundled-licences.txt'),
  [...new Set(packages)].sort().map(licenceOf).join('\n---\n\n'),
);
