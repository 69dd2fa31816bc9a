// Loads the modules of lazy/ that an attribute or a command calls for, and hands them what they need of the client.

import { withModule } from '../base/lazy.js';
import { afterFrame, attributeWatchers, commands, leaveGuards } from '../base/registry.js';
import { matchesKeys } from '../input/eventData.js';
import { isAwaitingServer } from '../input/outbox.js';

/**
 * @typedef {object} Client
 * @property {typeof afterFrame} afterFrame
 * @property {typeof leaveGuards} leaveGuards
 * @property {typeof matchesKeys} matchesKeys
 * @property {typeof isAwaitingServer} isAwaitingServer
 * @property {boolean} isLate Whether it is for an element that a patch is making, as opposed to one of the first response.
 */

/** @type {Record<string, string>} */
const MODULE_FOR = { 'data-commands': 'commands', 'data-transition': 'commands', 'data-confirm-leaving': 'leaving' };

/**
 * @param {string} name
 * @param {unknown} subject The element, click or order that calls for it.
 * @param {boolean} [mayLapse]
 */
export function useModule(name, subject, mayLapse) {
  const isLate = subject instanceof Element && !subject.isConnected;
  withModule(name, take => take(subject, { afterFrame, leaveGuards, matchesKeys, isAwaitingServer, isLate }), mayLapse);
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
