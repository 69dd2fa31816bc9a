// Turns a caught event into a message, with the double-submit guard and the pending mark.

import { BINDING, EXCLUSIVE, RESETS_FORM, SAY_EVENT } from '../base/wire.js';
import { controlsIn, holdControl } from '../tree/controls.js';
import { typedIn } from '../tree/editable.js';
import { listening, regionOf } from '../tree/nodes.js';
import { controlData } from './eventData.js';
import { enqueue } from './outbox.js';

/** @typedef {import('../base/wire.js').Listener} Listener */
/** @typedef {{ element: Element, listeners: Listener[], data: Record<string, any> | null }} Report */

// A style that applies at once makes the browser paint, and a quick answer then waits for that paint.
const SLOW_AFTER = 100;

/**
 * lazy/timing.js puts its own functions here. Should it be late, events are sent at once rather than lost.
 * @type {{ add: (what: Report) => void, flush: (except?: Element | null) => void }}
 */
export const delays = { add: sendReport, flush() {} };

/** How many of an element's events the server has yet to finish. @type {WeakMap<Element, number>} */
const pendingCounts = new WeakMap();

/** For an element whose exclusive handler is running: the count of edits when it began. @type {WeakMap<Element, number>} */
const exclusiveSince = new WeakMap();

/** Controls whose edit could not be sent, which keep their text until one is. @type {WeakMap<Element, () => void>} */
const unsentEdits = new WeakMap();

/** The number of each control's last edit, to tell which ones a checkpoint lacks. @type {WeakMap<Element, number>} */
export const lastEdits = new WeakMap();

let editCount = 0;

export function noteEdit() {
  editCount++;
}

/**
 * @param {Element} element
 * @param {Listener[]} listeners Those of the element that heard the event.
 * @param {Record<string, any> | null} data
 * @returns {boolean} False if the event was refused.
 */
export function report(element, listeners, data) {
  const immediate = listeners.filter(listener => !listener[2] && !listener[3]);
  // Delayed events go first, so the server sees what the user did in order; but not ahead of their own next event.
  if (immediate.length) flushDelayed(/^(key|input)/.test(immediate[0][0]) && !immediate[0][4] && data?.key !== 'Enter' ? element : null);
  const isTaken = !immediate.length || sendReport({ element, listeners: immediate, data });
  for (const listener of listeners) {
    if (!immediate.includes(listener)) delays.add({ element, listeners: [listener], data });
  }
  return isTaken;
}

/** @param {Element | null} [except] */
export function flushDelayed(except) {
  delays.flush(except);
}

/**
 * Whether the server's value must stay out of the element until this has been dealt with.
 * @param {Report} what
 */
export function holdsControl(what) {
  return what.listeners.some(listener => listener[1] & BINDING || (listener[0] === 'input' && typedIn.has(what.element)));
}

/**
 * Addresses a report to the element as it is now, which may be in a later frame or session than the event.
 * @param {Report} what
 * @returns {boolean} False if it was refused.
 */
export function sendReport(what) {
  const element = what.element;
  const node = listening.get(element);
  const flags = what.listeners.reduce((all, listener) => all | listener[1], 0);
  if (!node || (flags & EXCLUSIVE && exclusiveSince.get(element) === editCount)) return false;

  const wanted = what.listeners.map(String);
  const indexes = node.listeners.flatMap((listener, index) => (wanted.includes(String(listener)) ? [index] : []));
  if (!indexes.length) return false;
  const type = what.listeners[0][0];
  const edits = editCount;
  const sequence = enqueue(SAY_EVENT, [regionOf(node).id, node.id, type, indexes, what.data], what, () => {
    release();
    for (const releaseEmptied of emptied) releaseEmptied();
    if (flags & EXCLUSIVE && exclusiveSince.get(element) === edits) exclusiveSince.delete(element);
  });

  // Only now, so that the server is already at work.
  // A measurement is not the user's action, so nothing should look as if it waits.
  const release = holdsControl(what) ? holdControl(element) : type === 'measure' ? () => {} : markPending(element);
  // What was typed before a reset must not come back while the server has yet to see the reset.
  const emptied = flags & RESETS_FORM ? controlsIn(element.closest('form') || element).concat(element).map(holdControl) : [];
  if (flags & BINDING) {
    unsentEdits.get(element)?.();
    unsentEdits.delete(element);
    if (sequence) lastEdits.set(element, sequence);
    else unsentEdits.set(element, release);
  } else if (!sequence) {
    release();
  }
  if (!sequence) for (const releaseEmptied of emptied) releaseEmptied();
  if (sequence && flags & EXCLUSIVE) exclusiveSince.set(element, edits);
  return sequence > 0;
}

/**
 * Reports what a bound control shows now.
 * @param {Element} element
 */
export function sendEdit(element) {
  const node = listening.get(element);
  if (node) sendReport({ element, listeners: node.listeners.filter(listener => listener[1] & BINDING), data: controlData(element) });
}

/**
 * Sets data-pending until the result is called, and data-slow too once that has taken a while.
 * @param {Element} element
 */
export function markPending(element) {
  const count = (/** @type {number} */ change) => {
    const pending = (pendingCounts.get(element) || 0) + change;
    pendingCounts.set(element, pending);
    if (!element.toggleAttribute('data-pending', pending > 0)) element.removeAttribute('data-slow');
  };
  const timer = setTimeout(() => element.setAttribute('data-slow', ''), SLOW_AFTER);
  count(1);
  return () => {
    clearTimeout(timer);
    count(-1);
  };
}
