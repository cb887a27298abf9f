/** A folder imports only those before it. */
const pure = [
  'base',
  'power-fx',
  'brief',
  'authoring',
  'understanding',
  'checks',
  'targets',
  'evals',
  'engine',
];
const library = [...pure, 'files', 'settings', 'library'];
const folders = [...library, 'clients', 'store', 'services', 'bot', 'api', 'cli'];

module.exports = {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no-unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
    {
      name: 'only-declared-dependencies',
      severity: 'error',
      from: {},
      to: { dependencyTypes: ['npm-dev', 'npm-no-pkg'], pathNot: 'node_modules/@types/' },
    },
    ...folders.map((folder, at) => ({
      name: `${folder}-imports-one-way`,
      severity: 'error',
      from: { path: `^src/${folder}/` },
      to: { path: '^src/[^/]+/', pathNot: `^src/(${folders.slice(0, at + 1).join('|')})/` },
    })),
    {
      name: 'library-loads-no-server',
      severity: 'error',
      from: { path: '^src/index\\.ts$' },
      to: { path: '^src/', pathNot: `^src/(${library.join('|')})/` },
    },
    {
      name: 'pure-folders-do-no-io',
      severity: 'error',
      from: { path: `^src/(${pure.join('|')})/` },
      to: {
        path: '^(fs|fs/promises|http|https|net|dns|child_process|worker_threads)$|/(kysely|better-sqlite3)/',
      },
    },
    {
      name: 'teams-sdk-stays-in-one-folder',
      severity: 'error',
      from: { pathNot: '^src/bot/teams/' },
      to: { path: 'node_modules/(botbuilder|botframework|@microsoft/teams-ai)' },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    preserveSymlinks: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default'],
    },
  },
};
