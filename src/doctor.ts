import type { Transports } from './app.js';
import { createModel } from './clients/model.js';
import { AppTokens } from './clients/tokens.js';
import {
  checkBotToken,
  checkCatalog,
  checkEnvironment,
  checkModel,
  checkPermission,
  INSTALL_APP,
  READ_USERS,
} from './services/operations/access-checks.js';
import {
  type CheckUp,
  failed,
  notAssessed,
  passed,
  type CheckUpResult,
} from './services/operations/check-up.js';
import { checkPolicy, checkStore, unknownSettings } from './services/operations/set-up-checks.js';
import type { Environment } from './settings/companions.js';
import { type Config, loadConfig, settingProblems } from './settings/config.js';
import { DEFAULT_TIMING } from './settings/timing.js';

type Ways = Pick<Transports, 'credential' | 'timing'>;

// A person is waiting.
const DOCTOR_TIMING = { ...DEFAULT_TIMING, callMs: DEFAULT_TIMING.quickCallMs, pollMs: 500 };

const IN_LOCAL_MODE = notAssessed('In local mode the doctor calls nothing outside.');
const UNSETTLED = notAssessed('The settings must be mended first.');

const line = async (
  id: string,
  title: string,
  verdict: CheckUpResult | Promise<CheckUpResult>,
): Promise<CheckUp> => ({
  id,
  title,
  ...(await verdict),
});

function modelVerdict(
  { model, identity }: Config,
  { credential }: Ways,
): CheckUpResult | Promise<CheckUpResult> {
  if (!model) return notAssessed('AGENTWRIGHT_MODEL_ENDPOINT is not set.');
  if (!identity) return IN_LOCAL_MODE;
  return checkModel(createModel(model, credential));
}

async function accessLines(config: Config, ways: Ways): Promise<CheckUp[]> {
  const { identity } = config;
  const access = {
    config,
    appTokens: new AppTokens(identity, ways.credential),
    timing: { ...DOCTOR_TIMING, ...ways.timing },
  };
  const signIn = identity ? await checkBotToken(access, identity) : IN_LOCAL_MODE;
  const obstacle = signIn.status === 'fail' ? notAssessed('The bot must be able to sign in first.') : signIn;
  const signedIn = (check: () => Promise<CheckUpResult>): CheckUpResult | Promise<CheckUpResult> =>
    signIn.status === 'pass' ? check() : obstacle;
  return Promise.all([
    line('bot-token', 'The bot’s token', signIn),
    line(
      'read-users',
      READ_USERS.name,
      signedIn(() => checkPermission(access, READ_USERS)),
    ),
    line(
      'install-app',
      INSTALL_APP.name,
      signedIn(() => checkPermission(access, INSTALL_APP)),
    ),
    line(
      'catalog',
      'The app in the catalog',
      signedIn(() => checkCatalog(access)),
    ),
    ...config.environments.map(({ name, url }) =>
      line(
        'environment',
        `Environment ${name}`,
        signedIn(() => checkEnvironment(access, url)),
      ),
    ),
    line('model', 'Language model', modelVerdict(config, ways)),
  ]);
}

/** Puts together the parts that a server would use, without starting one, and tries each. It changes nothing. */
export async function examine(environment: Environment, ways: Ways = {}): Promise<CheckUp[]> {
  const problems = settingProblems(environment);
  const config = problems.length === 0 ? loadConfig(environment) : undefined;
  const settings = [
    ...(config ? [passed(config.identity ? 'They are valid.' : 'They are valid, for local mode.')] : []),
    ...problems.map((problem) => failed(problem, 'Correct it. docs/deployment.md describes each setting.')),
    ...unknownSettings(Object.keys(environment)),
  ];
  const own = await Promise.all([
    ...settings.map((verdict) => line('settings', 'Settings', verdict)),
    line('policy', 'Policy file', checkPolicy(environment.AGENTWRIGHT_POLICY_FILE?.trim())),
    line('store', 'Store', config ? checkStore(config) : UNSETTLED),
  ]);
  return own.concat(
    await (config ? accessLines(config, ways) : line('permissions', 'Permissions', UNSETTLED)),
  );
}
