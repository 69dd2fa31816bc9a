// Reads from a browser event what the server's DomEvent offers.

import { editableText } from '../tree/editable.js';

// Safari ends a composition before the Enter that confirms it, which only this code gives away.
const COMPOSING_KEY = 229;
const COPIED = ['key', 'code', 'altKey', 'ctrlKey', 'metaKey', 'shiftKey', 'button', 'clientX', 'clientY'];

/**
 * @param {EventTarget | null} target
 * @returns {Record<string, any>}
 */
export function controlData(target) {
  if (target instanceof HTMLSelectElement) return { value: target.value, values: Array.from(target.selectedOptions, option => option.value) };
  if (target instanceof HTMLInputElement) return target.checked ? { value: target.value, checked: true } : { value: target.value };
  if (target instanceof HTMLTextAreaElement || target instanceof HTMLButtonElement) return { value: target.value };
  return target instanceof HTMLElement && target.isContentEditable ? { value: editableText(target) } : {};
}

/**
 * @param {Event} event
 * @param {EventTarget} listener The element that listens.
 */
export function eventData(event, listener) {
  const source = /** @type {any} */ (event);
  const target = event.target;
  const data = controlData((target instanceof Element && target.closest('button, select')) || target);
  for (const name of COPIED) {
    if (source[name]) data[name] = source[name];
  }
  const identified = target instanceof Element && target.closest('[id]');
  if (identified) data.targetId = identified.getAttribute('id');
  if (event instanceof MouseEvent && listener instanceof Element) {
    const box = listener.getBoundingClientRect();
    data.offsetX = event.clientX - box.left;
    data.offsetY = event.clientY - box.top;
  }
  if (event instanceof CustomEvent) data.detail = event.detail;
  if (event.type === 'drop' && source.dataTransfer) data.dragData = source.dataTransfer.getData('text/plain');
  if (event.type === 'submit' && target instanceof HTMLFormElement) data.fields = formFields(target, source.submitter);
  return data;
}

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement | null} submitter
 */
function formFields(form, submitter) {
  /** @type {Record<string, string[]>} */
  const fields = Object.create(null);
  new FormData(form, submitter).forEach((value, name) => {
    if (typeof value === 'string') fields[name] = (fields[name] || []).concat(value);
  });
  return fields;
}

/**
 * Whether a key event is one of "Enter Ctrl+k Space". Keys that steer an input method are never one.
 * @param {Event} event
 * @param {string} keys
 */
export function matchesKeys(event, keys) {
  if (!(event instanceof KeyboardEvent) || event.isComposing || event.keyCode === COMPOSING_KEY) return false;
  const pressed = event.key === ' ' ? 'space' : event.key.toLowerCase();
  // Shift is how "?" is typed, so it counts only for letters and named keys.
  const isSymbol = pressed.length === 1 && pressed === pressed.toUpperCase();
  return keys.toLowerCase().split(/\s+/).some(combination => {
    const has = (/** @type {string} */ modifier) => combination.includes(modifier + '+');
    return combination.replace(/(ctrl|alt|meta|shift)\+/g, '') === pressed
      && has('ctrl') === event.ctrlKey && has('alt') === event.altKey && has('meta') === event.metaKey && (isSymbol || has('shift') === event.shiftKey);
  });
}
