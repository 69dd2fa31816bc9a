// Stands in for the features in lazy/ until a page uses one. Its module then puts itself in the registry, in place of the stand-in.

import { provide, withModule } from '../base/lazy.js';
import { afterFrame, api, attributeWatchers, commands, guarded, isGuestOfView, leaveGuards, script } from '../base/registry.js';
import { SAY_RESULT } from '../base/wire.js';
import { matchesKeys } from '../input/eventData.js';
import { enqueue, isAwaitingServer, isGoingBack } from '../input/outbox.js';
import { delays, holdsControl, sendReport } from '../input/reports.js';
import { isLive, token } from '../session/connection.js';
import { holdControl, isHeld, movedCaret } from '../tree/controls.js';
import { editables, editableText, typedIn } from '../tree/editable.js';
import { arrange, listening } from '../tree/nodes.js';
import { useModule } from './extras.js';
import { addressOf, canNavigate, mayLeave, navigate, tabHistory } from './navigation.js';

/** The antiforgery token of the latest request. */
const antiforgery = { token: script.getAttribute('data-form') };

// A tab may be handed the modules of a later build, so add to this, and neither rename nor remove.
const featureClient = {
  addressOf,
  afterFrame,
  antiforgery,
  api,
  arrange,
  attributeWatchers,
  canNavigate,
  commands,
  delays,
  editables,
  editableText,
  guarded,
  holdControl,
  holdsControl,
  isAwaitingServer,
  isGoingBack,
  isGuestOfView,
  isHeld,
  isLive,
  leaveGuards,
  listening,
  matchesKeys,
  mayLeave,
  movedCaret,
  navigate,
  provide,
  script,
  sendReport,
  tabHistory,
  typedIn,
  useModule,
  token: () => token,
  sendResult: (/** @type {unknown[]} */ result) => enqueue(SAY_RESULT, result),
};

/** @typedef {typeof featureClient} FeatureClient */

// Where a module finds it, since it can import nothing.
api._client = featureClient;

/** @type {Record<string, string>} */
const MODULE_FOR_ATTRIBUTE = { 'data-hook': 'hooks', 'data-measure': 'measure', 'data-upload': 'transfers', 'data-virtual': 'virtualList' };

/** @type {Record<string, string>} */
const MODULE_FOR_COMMAND = { act: 'actions', arrive: 'history', call: 'functions', download: 'transfers', go: 'history' };

for (const name in MODULE_FOR_ATTRIBUTE) {
  attributeWatchers.set(name, element => withModule(MODULE_FOR_ATTRIBUTE[name], () => attributeWatchers.get(name)?.(element)));
}

for (const name in MODULE_FOR_COMMAND) {
  commands[name] = argument => {
    // What one session asked for means nothing to the next.
    const asker = token;
    withModule(MODULE_FOR_COMMAND[name], () => asker === token && commands[name](argument));
  };
}

api.functions = Object.create(null);
api.hook = (/** @type {string} */ name, /** @type {unknown} */ hook) => withModule('hooks', () => api.hook(name, hook));

// Until it is there, a form has the token that came in its HTML.
if (antiforgery.token) withModule('antiforgery', () => {});
