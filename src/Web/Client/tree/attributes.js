// Sets attributes so that the page shows them: in their namespace, past a strict CSP, and on controls already in use.

import { attributeWatchers } from '../base/registry.js';
import { bindingOf, isBoundBy, wantValue } from './controls.js';
import { LIST_ATTRIBUTE, mergeStyle, mergeTokens } from './lists.js';
import { listening } from './nodes.js';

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
  const before = node.lists?.[name] || '';
  if (LIST_ATTRIBUTE.test(name)) {
    // Copies of an element share the object.
    node.lists = { ...node.lists, [name]: value };
    if (name !== 'style') value = mergeTokens(element.getAttribute(name), before, value);
  }
  if (name === 'style') mergeStyle(element, before, value);
  else if (value === null) element.removeAttribute(name);
  else if (space) element.setAttributeNS(/** @type {string} */ (space), name, value);
  else element.setAttribute(name, value);

  if (name === 'value' && element instanceof HTMLTextAreaElement) element.defaultValue = value || '';
  attributeWatchers.get(name)?.(element);
}

/**
 * A slider's value is fitted to its range as each attribute is set. The parser fits it once, when it has them all.
 * @param {import('./nodes.js').LiveNode} node
 */
export function refitSlider(node) {
  const slider = node.dom;
  if (!(slider instanceof HTMLInputElement) || slider.type !== 'range') return;
  const value = slider.getAttribute('value');
  // Firefox skips an attribute that is set to what it was.
  slider.setAttribute('value', value ? '' : '0');
  if (value === null) slider.removeAttribute('value');
  else slider.setAttribute('value', value);
  if (isBoundBy(node, 'value')) wantValue(node, node.text);
}

/**
 * Once a control has been used, these attributes no longer change what it shows. Call it when a select has its options.
 * @param {import('./nodes.js').LiveNode} node
 * @param {string} name
 */
export function showOnUnboundControl(node, name) {
  const control = /** @type {HTMLInputElement & HTMLOptionElement} */ (node.dom);
  const value = control.getAttribute(name);
  if (isBoundBy(node, name)) return;
  if (name === 'selected' && control.localName === 'option') {
    const select = listening.get(control.closest('select') || control);
    if (!select || !bindingOf(select)) control.selected = value !== null;
  }
  if (name === 'checked' && control.localName === 'input') control.checked = value !== null;
  if (name === 'value' && control !== document.activeElement && /^(input|textarea|select)$/.test(control.localName) && !/^(file|checkbox|radio|submit|reset|button)$/.test(control.type)) {
    control.value = value || '';
  }
}
