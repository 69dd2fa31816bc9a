// The sending side of the connection: what the server has been told, and lazy acknowledgements of its frames.

import { SAY_ACKNOWLEDGE } from './wire.js';

// The server sends 8 frames ahead. Acknowledging every fourth, at most ten times a second, caps a busy page at 80 frames a second.
const ACKNOWLEDGE_EVERY = 4;
const ACKNOWLEDGE_AT_ONCE = 16;
const ACKNOWLEDGE_GAP = 100;
const ACKNOWLEDGE_IDLE = 2000;

/** The last frame applied. */
export let lastFrame = 0;
export let maxMessageSize = Infinity;

/** The socket that a session has welcomed. @type {WebSocket | null} */
export let welcomed = null;

let acknowledged = 0;
let acknowledgedAt = 0;
let acknowledgeTimer = 0;
let acknowledgeDue = Infinity;

/**
 * @param {WebSocket | null} socket
 * @param {number} limit The largest message that the server takes.
 */
export function useSocket(socket, limit) {
  welcomed = socket;
  maxMessageSize = limit;
  acknowledged = 0;
}

/** @param {number} number */
export function noteFrame(number) {
  lastFrame = number;
}

/**
 * @param {string} text
 * @param {number} seen The frame that the message acknowledges.
 */
export function transmit(text, seen) {
  if (welcomed?.readyState !== WebSocket.OPEN) return false;
  welcomed.send(text);
  acknowledged = Math.max(acknowledged, seen);
  return true;
}

/** @param {boolean} isAwaited */
export function scheduleAcknowledgement(isAwaited) {
  const behind = lastFrame - acknowledged;
  const now = Date.now();
  // Halfway to the next frame: just after one, the server may still be sending the same change to other tabs.
  const lull = now + Math.min(ACKNOWLEDGE_GAP, (now - acknowledgedAt) / ACKNOWLEDGE_EVERY) / 2;
  const due = isAwaited || behind >= ACKNOWLEDGE_AT_ONCE ? now : behind >= ACKNOWLEDGE_EVERY ? Math.max(acknowledgedAt + ACKNOWLEDGE_GAP, lull) : now + ACKNOWLEDGE_IDLE;
  if (due <= now) {
    acknowledge();
  } else if (due < acknowledgeDue) {
    clearTimeout(acknowledgeTimer);
    acknowledgeDue = due;
    acknowledgeTimer = setTimeout(acknowledge, due - now);
  }
}

export function acknowledge() {
  clearTimeout(acknowledgeTimer);
  acknowledgeDue = Infinity;
  if (acknowledged < lastFrame && transmit(JSON.stringify([SAY_ACKNOWLEDGE, lastFrame]), lastFrame)) acknowledgedAt = Date.now();
}
