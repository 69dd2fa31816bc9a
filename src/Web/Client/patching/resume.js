// What happens around a whole-page frame that opens a session: what the user did while there was none is delivered to it.

import { flashNotice } from '../base/notice.js';
import { commands } from '../base/registry.js';
import { BINDING, BINDS_VALUE, SAY_CALL, SAY_NAVIGATE } from '../base/wire.js';
import { replayEarlyEvents } from '../input/events.js';
import { editedBy, enqueue, openOutbox, restartOutbox } from '../input/outbox.js';
import { lastEdits, sendEdit, sendReport } from '../input/reports.js';
import { bindingOf, controlsIn, differsFromServer, editedEarly } from '../tree/controls.js';
import { listening } from '../tree/nodes.js';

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

export function isSessionReplaced() {
  return sessionState === 'replaced';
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
  const isReplaced = isSessionReplaced();
  const textBefore = isReplaced && textOf(document.body);
  const rowsBefore = new Map(isReplaced ? controlsIn(document).map(control => [control, rowText(control)]) : []);
  const focused = document.activeElement;
  return () => {
    // A new session matches elements by their place. If the page has changed, only an id says that it is the same one.
    // For typed text a name or the focus will do, unless the control is in a row that now shows something else.
    const isUnchanged = isSamePage && (!isReplaced || textBefore === textOf(document.body));
    const isSameElement = (/** @type {Element} */ element) => isUnchanged || element.hasAttribute('id');
    const isSameControl = (/** @type {Element} */ element) => isSameElement(element)
      || ((element.hasAttribute('name') || element === focused) && rowsBefore.get(element) === rowText(element));
    const left = restartOutbox();
    const resent = left.filter(entry => (entry.report
      ? (editedBy(entry.report) ? isSameControl(entry.report.element) : !entry.mayHaveRun && isSameElement(entry.report.element))
      : entry.code === SAY_NAVIGATE || (entry.code === SAY_CALL && !entry.mayHaveRun)));
    const stillToSend = new Set(resent.filter(entry => entry.report?.listeners.some(listener => listener[1] & BINDING)).map(entry => entry.report?.element));
    let dropped = left.filter(entry => entry.report).length;

    sessionState = 'open';
    openOutbox();
    for (const control of controlsIn(document)) {
      const isLost = wasEditLost(control);
      lastEdits.delete(control);
      if (isLost && isSameControl(control) && !stillToSend.has(control)) sendEdit(control);
    }
    checkpointSequence = 0;
    for (const entry of resent) {
      if (!entry.report) enqueue(entry.code, entry.body);
      else if (sendReport(entry.report)) dropped--;
    }
    if (dropped) flashNotice('The page was out of touch with the server. Please check that your last action was carried out.');
    const replayed = replayEarlyEvents(element => (element.matches('input, textarea, select') ? isSameControl : isSameElement)(element));
    for (const control of editedEarly) {
      if (!replayed.has(control)) sendEdit(control);
    }
    editedEarly.clear();
  };
}

/** @param {Element | null} element */
function textOf(element) {
  return element?.textContent;
}

/** @param {Element} control */
function rowText(control) {
  return textOf(control.closest('li, tr, [role=row], [role=listitem]'));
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
