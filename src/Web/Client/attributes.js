// Sets attributes so that the page shows them: in their namespace, past a strict CSP, and on controls already in use.

import { isBoundBy, wantValue } from './controls.js';
import { attributeWatchers } from './registry.js';

/** @type {Record<string, string>} */
const ATTRIBUTE_SPACES = { xlink: 'http://www.w3.org/1999/xlink', xml: 'http://www.w3.org/XML/1998/namespace' };

/**
 * @param {import('./nodes.js').LiveNode} node
 * @param {string} name
 * @param {string | null} value Null removes it.
 */
export function setAttribute(node, name, value) {
  const element = /** @type {HTMLElement} */ (node.dom);
  if (node.listeners.length && isBoundBy(node, name)) {
    wantValue(node, value);
    return;
  }

  const colon = name.indexOf(':');
  const space = colon > 0 && !(node.dom instanceof HTMLElement) && ATTRIBUTE_SPACES[name.slice(0, colon)];
  if (value === null) element.removeAttribute(name);
  // A Content-Security-Policy blocks the style attribute, but not the style object.
  else if (name === 'style') element.style.cssText = value;
  else if (space) element.setAttributeNS(/** @type {string} */ (space), name, value);
  else element.setAttribute(name, value);

  const watcher = attributeWatchers.get(name);
  if (watcher) watcher(element);
}

/**
 * Once a control has been used, these attributes no longer change what it shows.
 * @param {import('./nodes.js').LiveNode} node
 * @param {string} name
 * @param {string | null} value
 */
export function showOnUnboundControl(node, name, value) {
  const control = /** @type {HTMLInputElement} */ (node.dom);
  if (isBoundBy(node, name)) return;
  if (name === 'checked' && control.localName === 'input') control.checked = value !== null;
  if (name === 'value' && control !== document.activeElement && /^(input|textarea|select)$/.test(control.localName) && !/^(file|checkbox|radio|submit|reset|button)$/.test(control.type)) {
    control.value = value || '';
  }
}
