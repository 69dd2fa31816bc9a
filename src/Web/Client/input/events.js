// Catches events at the window, and finds the listeners that they reach.

import { BINDING, ON_WINDOW, PREVENTS, RESETS_FORM, STOPS, WANTS_DATA } from '../base/wire.js';
import { setAttribute, showOnUnboundControl } from '../tree/attributes.js';
import { bindingOf, controlsIn, differsFromServer, setComposing, syncControls, wantValue } from '../tree/controls.js';
import { noteTyping } from '../tree/editable.js';
import { listening, windowListeners } from '../tree/nodes.js';
import { controlData, eventData, matchesKeys } from './eventData.js';
import { flushDelayed, noteEdit, report, sendEdit } from './reports.js';

/** @typedef {import('../tree/nodes.js').LiveNode} LiveNode */
/** @typedef {import('../base/wire.js').Listener} Listener */

/**
 * An event from before the first frame, when no listener is known yet.
 * @typedef {{ event: Event, path: EventTarget[], data: Record<string, any> }} EarlyEvent
 */

const EARLY_TYPES = ['click', 'dblclick', 'input', 'change', 'submit', 'keydown', 'keyup', 'focus', 'blur'];
const MAX_EARLY_EVENTS = 5000;

/** The attribute that each kind of binding takes over. */
const BOUND_ATTRIBUTES = ['', 'value', 'checked', ''];

/** @type {Set<string>} */
const caughtTypes = new Set();
/** @type {EarlyEvent[] | null} */
let earlyEvents = [];
let isMuted = false;

export function startEvents() {
  EARLY_TYPES.forEach(type => catchType(type, true));
  addEventListener('compositionstart', event => setComposing(event.target), true);
  addEventListener('compositionend', () => {
    setComposing(null);
    // Some browsers send the last input event after this one.
    setTimeout(syncControls);
  }, true);
  addEventListener('reset', event => isMuted || setTimeout(reportReset, 0, event.target), true);
}

/**
 * A reset button changes controls without an input event, and only after its own.
 * @param {Element} form
 */
function reportReset(form) {
  for (const control of controlsIn(form)) {
    const node = listening.get(control);
    if (node && differsFromServer(node)) sendEdit(control);
  }
}

/** @param {boolean} muted */
export function muteEvents(muted) {
  isMuted = muted;
}

/**
 * @param {LiveNode} node
 * @param {number} handle
 * @param {Listener[]} listeners
 */
export function setListeners(node, handle, listeners) {
  const element = /** @type {Element} */ (node.dom);
  const wasBound = BOUND_ATTRIBUTES[bindingOf(node)];
  const isPatch = node.box !== null;
  node.id = handle;
  node.listeners = listeners;
  if (handle) listening.set(element, node);
  else listening.delete(element);
  if (isPatch) windowListeners.delete(node);
  for (const listener of listeners) {
    const flags = listener[1];
    catchType(listener[0], (flags & PREVENTS) > 0);
    if (flags & ON_WINDOW) windowListeners.add(node);
  }

  // While a control is bound the server's value is in its node, and otherwise in the attribute.
  const bound = BOUND_ATTRIBUTES[bindingOf(node)];
  if (wasBound && wasBound !== bound) {
    setAttribute(node, wasBound, node.text);
    showOnUnboundControl(node, wasBound);
  }
  if (bindingOf(node) && !(bound && bound === wasBound)) wantValue(node, isPatch && bound ? element.getAttribute(bound) : null);
}

/**
 * Delivers what the user did before the first frame.
 * @param {(element: Element) => boolean} isSameElement Whether an element still stands for what the user saw.
 * @returns {Set<EventTarget | null>} The controls whose edits were delivered.
 */
export function replayEarlyEvents(isSameElement) {
  const events = earlyEvents || [];
  earlyEvents = null;
  for (const early of events) dispatch(early.event, early.path.filter(target => target instanceof Element && isSameElement(target)), early.data);
  return new Set(events.length < MAX_EARLY_EVENTS ? events.filter(early => early.event.type === 'input').map(early => early.path[0]) : []);
}

/**
 * @param {string} type
 * @param {boolean} mayPrevent A listener that may cancel a wheel or touch event delays scrolling, so it is asked for.
 */
function catchType(type, mayPrevent) {
  const key = mayPrevent ? '!' + type : type;
  if (caughtTypes.has(key)) return;
  caughtTypes.add(type).add(key);
  // An element's load event goes no further than the document, and Chromium fires enter and leave only for a listener up to there.
  const top = /^load$|(enter|leave)$/.test(type) ? document : window;
  top.removeEventListener(type, onEvent, true);
  top.addEventListener(type, onEvent, { capture: true, passive: !mayPrevent });
}

/** @param {Event} event */
function onEvent(event) {
  if (isMuted) return;
  if (event.type === 'blur') flushDelayed();
  if (event.type === 'input') noteTyping(event.target);
  const path = event.bubbles ? event.composedPath() : [/** @type {EventTarget} */ (event.target)];
  if (!earlyEvents) {
    dispatch(event, path, null);
    return;
  }

  if (earlyEvents.length < MAX_EARLY_EVENTS) earlyEvents.push({ event, path, data: eventData(event, path[0]) });
  for (const target of path) {
    const described = target instanceof Element && target.getAttribute('data-early');
    for (const listener of described ? JSON.parse(described) : []) {
      if (hears(listener, event)) actLocally(listener[1], event, /** @type {Element} */ (target));
    }
  }
}

/**
 * @param {Event} event
 * @param {EventTarget[]} path
 * @param {Record<string, any> | null} earlyData
 */
function dispatch(event, path, earlyData) {
  if (event.type === 'input') noteEdit();
  for (const target of path) {
    const node = listening.get(target);
    if (node && deliver(node, event, 0, earlyData) & STOPS) return;
  }
  // An event that does not bubble reaches the window only if it is the window's or the document's own.
  if (event.bubbles || !(event.target instanceof Element)) {
    for (const node of windowListeners) deliver(node, event, ON_WINDOW, earlyData);
  }
}

/**
 * @param {LiveNode} node
 * @param {Event} event
 * @param {number} where Zero or ON_WINDOW.
 * @param {Record<string, any> | null} earlyData
 * @returns {number} The flags of the listeners that heard it.
 */
function deliver(node, event, where, earlyData) {
  const element = /** @type {Element} */ (node.dom);
  const heard = node.listeners.filter(listener => (listener[1] & ON_WINDOW) === where && hears(listener, event));
  const flags = heard.reduce((all, listener) => all | listener[1], 0);
  if (!heard.length) return 0;
  const data = !(flags & (WANTS_DATA | BINDING)) ? null : earlyData || (flags & WANTS_DATA ? eventData(event, element) : controlData(element));
  const isTaken = report(element, heard, data);
  // A refused entry stays in its form.
  if (!earlyData) actLocally(isTaken ? flags : flags & ~RESETS_FORM, event, element);
  return flags;
}

/**
 * @param {Listener} listener
 * @param {Event} event
 */
function hears(listener, event) {
  return listener[0] === event.type && (!listener[4] || matchesKeys(event, listener[4]));
}

/**
 * @param {number} flags
 * @param {Event} event
 * @param {Element} element
 */
function actLocally(flags, event, element) {
  if (flags & PREVENTS) event.preventDefault();
  if (flags & RESETS_FORM) {
    const form = element.closest('form');
    isMuted = true;
    // Called through the prototype, since a control named "reset" hides the form's own method.
    if (form) HTMLFormElement.prototype.reset.call(form);
    else if (element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) element.value = element.defaultValue;
    isMuted = false;
  }
}
