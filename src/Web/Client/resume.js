// What happens around a whole-page frame that opens a session: what the user did while there was none is delivered to it.

import { bindingOf, differsFromServer, editedEarly } from './controls.js';
import { controlData } from './eventData.js';
import { replayEarlyEvents } from './events.js';
import { listening } from './nodes.js';
import { enqueue, openOutbox, restartOutbox } from './outbox.js';
import { commands } from './registry.js';
import { lastEdits, sendReport } from './reports.js';
import { BINDING, BINDS_VALUE, SAY_NAVIGATE } from './wire.js';

/** The page's sealed state, which any server with the keys can go on from. @type {string | null} */
export let checkpoint = null;

/** The last event whose effects the checkpoint holds. */
let checkpointSequence = 0;

/** @type {'first' | 'replaced' | 'open'} */
let sessionState = 'first';

commands.keep = (/** @type {[string | null, number]} */ kept) => {
  checkpoint = kept[0];
  checkpointSequence = kept[1];
};

export function isSessionOpen() {
  return sessionState === 'open';
}

/** The server no longer has the session that drew this page, and has opened another. */
export function noteNewSession() {
  sessionState = 'replaced';
}

/**
 * Call it before a whole page is built, and the result after.
 * @param {boolean} isSamePage
 * @returns {(() => void) | null}
 */
export function resumeAfter(isSamePage) {
  if (sessionState === 'open') return null;
  const isReplaced = sessionState === 'replaced';
  const textBefore = isReplaced && document.body.textContent;
  const focused = document.activeElement;
  return () => {
    // A new session matches elements by their place. If the page has changed, only an id says that it is the same one.
    const isUnchanged = isSamePage && (!isReplaced || textBefore === document.body.textContent);
    const isSameElement = (/** @type {Element} */ element) => isUnchanged || element.hasAttribute('id');
    const isSameControl = (/** @type {Element} */ element) => isSameElement(element) || element.hasAttribute('name') || element === focused;
    const left = restartOutbox();
    const resent = left.filter(entry => (entry.report
      ? (entry.report.listeners.every(listener => listener[1] & BINDING) ? isSameControl(entry.report.element) : !entry.mayHaveRun && isSameElement(entry.report.element))
      : entry.code === SAY_NAVIGATE));
    const stillToSend = new Set(resent.filter(entry => entry.report && entry.report.listeners.some(listener => listener[1] & BINDING)).map(entry => entry.report && entry.report.element));

    sessionState = 'open';
    openOutbox();
    for (const control of document.querySelectorAll('input, textarea, select')) {
      const isLost = wasEditLost(control);
      lastEdits.delete(control);
      if (isLost && isSameControl(control) && !stillToSend.has(control)) sendEdit(control);
    }
    checkpointSequence = 0;
    for (const entry of resent) {
      if (entry.report) sendReport(entry.report);
      else enqueue(entry.code, entry.body);
    }
    const replayed = replayEarlyEvents(element => (element.matches('input, textarea, select') ? isSameControl : isSameElement)(element));
    for (const control of editedEarly) {
      if (!replayed.has(control)) sendEdit(control);
    }
    editedEarly.clear();
  };
}

/**
 * Without a checkpoint only text counts: a tick that was acknowledged may since have been changed by someone else.
 * @param {Element} control
 */
function wasEditLost(control) {
  const node = listening.get(control);
  const lastEdit = lastEdits.get(control) || 0;
  const isUntickedRadio = control.matches('[type=radio]:not(:checked)');
  return node && !isUntickedRadio && (checkpoint ? lastEdit > checkpointSequence : lastEdit > 0 && bindingOf(node) === BINDS_VALUE) && differsFromServer(node);
}

/** @param {Element} element */
function sendEdit(element) {
  const node = listening.get(element);
  if (node) sendReport({ element, listeners: node.listeners.filter(listener => listener[1] & BINDING), data: controlData(element) });
}
