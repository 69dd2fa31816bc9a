// Numbers what the user does and keeps it until the server has finished with it, so each event runs exactly once.

import { lastFrame, maxMessageSize, transmit } from '../base/link.js';
import { flashNotice } from '../base/notice.js';
import { BINDING, SAY_NAVIGATE } from '../base/wire.js';

/**
 * @typedef {object} Entry
 * @property {number} sequence
 * @property {number} code
 * @property {any[]} body
 * @property {number} seen The frame on screen when it happened.
 * @property {string} text The whole message.
 * @property {import('./reports.js').Report | null} report
 * @property {() => void} settle
 * @property {boolean} mayHaveRun
 */

const MAX_WAITING = 10000;
const MAX_WAITING_CHARACTERS = 32e6;

/** Not yet acknowledged, oldest first. @type {Entry[]} */
let waiting = [];

/** Acknowledged, with a handler that is still running. @type {Map<number, Entry | null>} */
const running = new Map();

let waitingCharacters = 0;
let lastSequence = 0;
let isOpen = false;

export function isAwaitingServer() {
  return waiting.length > 0;
}

/** Whether the server has yet to follow a Back or Forward. */
export function isGoingBack() {
  return waiting.some(entry => entry.code === SAY_NAVIGATE && entry.body[1] === 'pop');
}

/**
 * The control of a report that only says what the control holds. A later one supersedes it, and it can be repeated.
 * @param {import('./reports.js').Report | null | undefined} report
 */
export function editedBy(report) {
  return report?.listeners.every(listener => listener[1] & BINDING) ? report.element : null;
}

/**
 * @param {number} code
 * @param {any[]} body
 * @param {import('./reports.js').Report | null} [report]
 * @param {() => void} [settle] Called when the server has finished with it, or never will.
 * @returns {number} Its number, or zero if it was refused, which the user is told.
 */
export function enqueue(code, body, report, settle) {
  const last = waiting[waiting.length - 1];
  const isFull = waiting.length >= MAX_WAITING || waitingCharacters > MAX_WAITING_CHARACTERS;
  const supersedes = isFull && !last.mayHaveRun && editedBy(report) && editedBy(report) === editedBy(last.report);
  const sequence = supersedes ? lastSequence : lastSequence + 1;
  let text;
  try {
    text = JSON.stringify([code, lastFrame, sequence, ...body], wellFormed);
  } catch (error) {
    // A script's own data, with a cycle or a BigInt in it.
    reportError(error);
    return 0;
  }
  if (text.length * 3 > maxMessageSize && new Blob([text]).size > maxMessageSize) {
    flashNotice('That is too much to send: the limit is ' + Math.floor(maxMessageSize / 1024) + ' KB.');
    return 0;
  }
  if (supersedes) {
    waiting.pop();
    waitingCharacters -= last.text.length;
    last.settle();
  } else if (isFull) {
    flashNotice('Too many changes are waiting for the server. This one was not kept.');
    return 0;
  }

  const entry = { sequence, code, body, seen: lastFrame, text, report: report || null, settle: settle || (() => {}), mayHaveRun: false };
  lastSequence = sequence;
  waitingCharacters += text.length;
  waiting.push(entry);
  if (isOpen) sendEntry(entry);
  return sequence;
}

/** The session is there: sends everything that it may lack. It skips what has already run. */
export function openOutbox() {
  isOpen = true;
  waiting.forEach(sendEntry);
}

/** @param {boolean} isAcknowledgementExact Whether the server said that nothing unacknowledged has run. */
export function closeOutbox(isAcknowledgementExact) {
  // A session that was never opened cannot speak for what an earlier one may have run.
  if (isOpen && isAcknowledgementExact) for (const entry of waiting) entry.mayHaveRun = false;
  isOpen = false;
}

/** Starts the numbering again for a new session, and gives what the old one never acknowledged. */
export function restartOutbox() {
  const left = waiting;
  for (const entry of [...left, ...running.values()]) entry?.settle();
  running.clear();
  waiting = [];
  waitingCharacters = lastSequence = 0;
  return left;
}

/**
 * A frame says that a handler is running before it acknowledges the event.
 * @param {number} sequence
 * @param {boolean} isRunning
 */
export function noteProgress(sequence, isRunning) {
  running.get(sequence)?.settle();
  if (isRunning) running.set(sequence, null);
  else running.delete(sequence);
}

/** @param {number} sequence The last event that has run. */
export function acknowledgeEvents(sequence) {
  while (waiting.length && waiting[0].sequence <= sequence) {
    const entry = /** @type {Entry} */ (waiting.shift());
    waitingCharacters -= entry.text.length;
    if (running.has(entry.sequence)) running.set(entry.sequence, entry);
    else entry.settle();
  }
}

/** @param {Entry} entry */
function sendEntry(entry) {
  if (transmit(entry.text, entry.seen)) entry.mayHaveRun = true;
}

/**
 * Half of a surrogate pair, as a cut emoji leaves, is not text that the server accepts.
 * @param {string} _key
 * @param {any} value
 */
function wellFormed(_key, value) {
  return typeof value === 'string' ? value.toWellFormed?.() ?? value : value;
}
