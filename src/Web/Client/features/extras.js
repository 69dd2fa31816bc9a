// Loads the modules of lazy/ that need no session, when an attribute or a command calls for one.

import { withModule } from '../base/lazy.js';
import { attributeWatchers, commands } from '../base/registry.js';

/** @type {Record<string, string>} */
const MODULE_FOR = { 'data-commands': 'commands', 'data-transition': 'commands', 'data-confirm-leaving': 'leaving' };

/**
 * @param {string} name
 * @param {unknown} subject The element, click or order that calls for it.
 * @param {boolean} [mayLapse]
 */
export function useModule(name, subject, mayLapse) {
  // Whether it is for an element that a patch is making, as opposed to one of the first response.
  const isLate = subject instanceof Element && !subject.isConnected;
  withModule(name, take => take(subject, isLate), mayLapse);
}

for (const attribute in MODULE_FOR) {
  const use = (/** @type {Element} */ element) => useModule(MODULE_FOR[attribute], element);
  attributeWatchers.set(attribute, use);
  // They need no session, so they do not wait for the first frame.
  addEventListener('DOMContentLoaded', () => document.querySelectorAll('[' + attribute + ']').forEach(use));
}

// A click may come before the module does.
addEventListener('click', event => event.target instanceof Element && event.target.closest('[data-commands]') && useModule('commands', event), true);
commands.run = steps => useModule('commands', steps);
