import { pressInWizard } from './core/steps/press.js';
import type { Handlers } from './core/turn.js';
import type { Verb } from './core/verbs.js';
import { approvalHandlers } from './flows/approvals/handlers.js';
import { buildHandlers } from './flows/builds/handlers.js';
import { conversationHandlers } from './flows/conversation/handlers.js';
import { showGuard } from './flows/deployments/guard-card.js';
import { handbookHandlers } from './flows/handbook/index.js';
import { showHelp } from './flows/home/help.js';
import { showTemplates } from './flows/home/templates.js';
import { showMenu } from './flows/home/welcome.js';
import { searchHandlers } from './flows/search/handlers.js';
import { sharingHandlers } from './flows/sharing/handlers.js';
import { runHandlers } from './flows/testing/run-card.js';
import { openingHandlers } from './flows/wizard/open.js';

export const HANDLERS: Handlers<Verb> = {
  ...openingHandlers,
  ...approvalHandlers,
  ...buildHandlers,
  ...conversationHandlers,
  ...handbookHandlers,
  ...runHandlers,
  ...searchHandlers,
  ...sharingHandlers,
  templates: showTemplates,
  menu: (turn) => showMenu(turn),
  help: (turn, { topic }) => showHelp(turn, topic),
  wizard: pressInWizard,
  'run-guard': showGuard,
};
