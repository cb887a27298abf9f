import { deferred, inScope } from '../../../brief/scope.js';
import { pluginName } from '../../../targets/declarative/imported-plugins.js';
import { targetOf } from '../../../targets/index.js';
import { nestedStep, type Screen } from '../../core/steps/nested-step.js';
import type { StepContext, WizardStep } from '../../core/steps/step.js';
import { tryStep } from '../routing/step.js';
import { builtInsScreen } from './built-ins.js';
import { detailsScreen } from './details.js';
import { functionAt, functionScreen, previewScreen } from './function-screens.js';
import { importedScreen, pluginsAt } from './imported.js';
import { addApiScreen, replaceScreen, takeFile, useFile } from './intake.js';
import { listScreen, removeAction } from './list.js';
import { overviewScreen } from './overview.js';
import { pickerScreen } from './picker.js';
import { ACTIONS_STEP, openByKey } from './screen.js';
import { addServerScreen } from './servers.js';

/** The card that the parameters name, or the nearest one when its subject has gone. */
async function screenAt(at: StepContext): Promise<Screen> {
  const { screen, action } = at.params;
  if (screen === 'add-api') return addApiScreen(at);
  if (screen === 'add-server') return addServerScreen;
  if (screen === 'built-ins') return builtInsScreen;
  if (screen === 'imported') {
    const plugin = (await pluginsAt(at))[Number(action)];
    return plugin ? importedScreen(at, plugin, Number(action)) : listScreen;
  }
  const opened = await openByKey(at, action);
  if (!opened) return listScreen;
  if (screen === 'details') return detailsScreen(at, opened);
  if (screen === 'replace') return replaceScreen(at, opened);
  if (!opened.plan) return overviewScreen(at, opened);
  const api = { ...opened, plan: opened.plan };
  if (screen === 'operations') return pickerScreen(at, api);
  const planned = functionAt(at, api);
  if (!planned) return overviewScreen(at, api);
  return (screen === 'preview' ? previewScreen : functionScreen)(at, api, planned);
}

const actions: WizardStep = {
  id: ACTIONS_STEP,
  takesProse: ({ screen }) => screen === 'details' || screen === 'function',
  title: 'Actions',
  covers: ['integrations', 'carried.declarative.plugins'],
  offer: 'Let it call an API or an MCP server, or use email, meetings and more.',
  applies: (brief) => targetOf(brief).supports.plugins,
  summary({
    integrations,
    carried: {
      declarative: { plugins = [] },
    },
  }) {
    if (integrations.length + plugins.length === 0) return undefined;
    const now = [...inScope(integrations).map(({ name = 'Unnamed' }) => name), ...plugins.map(pluginName)];
    const later = deferred(integrations).length;
    return `${now.join(' · ') || 'None yet'}${later > 0 ? ` (${later} for later)` : ''}`;
  },
  readsLinks: true,
  ...nestedStep(screenAt),
  // The list takes a description or an address for every card that asks nothing itself.
  answer: async (at, message) => ((await screenAt(at)).answer ?? listScreen.answer)?.(at, message),
  takeFile,
  actions: { remove: removeAction, 'use-file': useFile },
};

export const actionSteps: WizardStep[] = [actions, tryStep];
