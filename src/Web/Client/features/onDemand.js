// Stands in for the features in lazy/ until a page uses one. Its module then puts itself in the registry, in place of the stand-in.

import { lazyClient, withModule } from '../base/lazy.js';
import { afterFrame, attributeWatchers, commands, isGuestOfView, script } from '../base/registry.js';
import { isLive, token } from '../session/connection.js';
import { formToken } from '../session/visit.js';
import { isHeld, movedCaret } from '../tree/controls.js';
import { editableText, typedIn } from '../tree/editable.js';
import { arrange, listening } from '../tree/nodes.js';

const featureClient = {
  afterFrame,
  arrange,
  attributeWatchers,
  commands,
  editableText,
  isGuestOfView,
  isHeld,
  isLive,
  listening,
  movedCaret,
  script,
  typedIn,
  token: () => token,
  formToken: () => formToken,
};

/** @typedef {typeof featureClient} FeatureClient */

Object.assign(lazyClient, featureClient);

for (const pair of [['data-measure', 'measure'], ['data-upload', 'transfers'], ['data-virtual', 'virtualList']]) {
  attributeWatchers.set(pair[0], element => withModule(pair[1], () => /** @type {(element: Element) => void} */ (attributeWatchers.get(pair[0]))(element)));
}

commands.download = ticket => withModule('transfers', () => commands.download(ticket));

// Until it is there, a form has the token that came in its HTML.
if (formToken) withModule('antiforgery', () => {});
