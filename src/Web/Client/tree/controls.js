// Two-way bindings. Typing wins: a control takes the server's value only when no edit of it is outstanding.

import { BINDING, BINDS_CHECKED, BINDS_VALUE } from '../base/wire.js';
import { listening } from './nodes.js';

/** @typedef {import('./nodes.js').LiveNode} LiveNode */
/** @typedef {HTMLInputElement & HTMLSelectElement} Control */

/** How many of a control's edits the server has yet to finish with. @type {WeakMap<Element, number>} */
const holds = new WeakMap();

/** Controls that may differ from the server's value. A select stays here, since its options can change under it. @type {Set<Element>} */
const unsynced = new Set();

/** Controls that were changed before the client could see it, by the user or by autofill. @type {Set<Element>} */
export const editedEarly = new Set();

/** @type {EventTarget | null} */
let composing = null;

/** @param {ParentNode} parent */
export function controlsIn(parent) {
  return [...parent.querySelectorAll('input, textarea, select')];
}

/** @param {LiveNode} node */
export function bindingOf(node) {
  return node.listeners.reduce((found, listener) => found || listener[1] & BINDING, 0);
}

/**
 * @param {LiveNode} node
 * @param {string} attribute
 */
export function isBoundBy(node, attribute) {
  return (attribute === 'value' && bindingOf(node) === BINDS_VALUE) || (attribute === 'checked' && bindingOf(node) === BINDS_CHECKED);
}

/**
 * @param {LiveNode} node
 * @param {string | null} value
 */
export function wantValue(node, value) {
  node.text = value;
  unsynced.add(/** @type {Element} */ (node.dom));
}

/**
 * Keeps the server's value out of a control until the result is called. Ticking a radio button edits its whole group.
 * @param {Element} element
 */
export function holdControl(element) {
  const control = /** @type {Control} */ (element);
  const group = /** @type {string} */ (control.type) === 'radio' && control.name ? [...document.getElementsByName(control.name)] : [element];
  const count = (/** @type {number} */ change) => {
    for (const member of group) {
      holds.set(member, (holds.get(member) || 0) + change);
      unsynced.add(member);
    }
  };
  count(1);
  return () => count(-1);
}

/** @param {EventTarget | null} target The control that an input method is composing in, if any. */
export function setComposing(target) {
  composing = target;
}

/**
 * Whether a control shows something other than the server's value.
 * @param {LiveNode} node
 */
export function differsFromServer(node) {
  const control = /** @type {Control} */ (node.dom);
  const binding = bindingOf(node);
  return binding === BINDS_VALUE ? control.value !== (node.text || '').replace(/\r\n?/g, '\n')
    : binding === BINDS_CHECKED ? control.checked !== (node.text !== null)
      : binding > 0 && [...control.options].some(option => option.selected !== option.defaultSelected);
}

/**
 * Call it on an element of the first response, before its attributes are touched.
 * @param {LiveNode} node
 */
export function noteIfEdited(node) {
  if (!bindingOf(node)) return;
  // A copy in a form that is reset shows what the HTML said, after the browser's own clean-up of it.
  const control = /** @type {Control} */ (node.dom);
  const form = document.createElement('form');
  const copy = form.appendChild(/** @type {Control} */ (control.cloneNode(true)));
  copy.removeAttribute('form');
  form.reset();
  const chosen = (/** @type {Control} */ select) => Array.from(select.selectedOptions || [], option => option.index).join();
  const isUnticked = /** @type {string} */ (control.type) === 'radio' && !control.checked;
  if (!isUnticked && (copy.value !== control.value || copy.checked !== control.checked || chosen(copy) !== chosen(control))) editedEarly.add(control);
}

/** @param {Element} element */
export function isHeld(element) {
  return holds.get(element) || element === composing;
}

export function syncControls() {
  for (const element of unsynced) {
    const node = listening.get(element);
    if (node && isHeld(element)) continue;
    if (node && bindingOf(node)) showServerValue(node);
    if (!node || element.localName !== 'select') unsynced.delete(element);
  }
}

/** @param {LiveNode} node */
function showServerValue(node) {
  const control = /** @type {Control} */ (node.dom);
  const binding = bindingOf(node);
  const differs = differsFromServer(node);
  if (binding === BINDS_CHECKED) {
    control.toggleAttribute('checked', node.text !== null);
    control.checked = node.text !== null;
  } else if (binding !== BINDS_VALUE) {
    if (differs) for (const option of control.options) option.selected = option.defaultSelected;
  } else if (differs) {
    replaceText(control, node.text || '');
  }
}

/**
 * @param {Control} control
 * @param {string} value
 */
function replaceText(control, value) {
  const old = control.value;
  const start = control.selectionStart;
  const end = control.selectionEnd;
  const direction = control.selectionDirection;
  control.value = value;
  if (control !== document.activeElement || typeof start !== 'number' || typeof end !== 'number') return;
  control.setSelectionRange(movedCaret(start, old, value), movedCaret(end, old, value), direction || undefined);
}

/**
 * Keeps the caret with the text around it: in place within the unchanged start, else as far from the end.
 * @param {number} at
 * @param {string} old
 * @param {string} value
 */
export function movedCaret(at, old, value) {
  let same = 0;
  while (same < old.length && old[same] === value[same]) same++;
  return at <= same && at < old.length ? at : Math.max(same, value.length - (old.length - at));
}
