// The socket: hello, frames in order, lazy acknowledgements, heartbeat, and reconnecting.

import { muteEvents } from './events.js';
import { setOfflineNotice } from './notice.js';
import { closeOutbox, isAwaitingServer, openOutbox } from './outbox.js';
import { applyFrame } from './patch.js';
import { commands, script } from './registry.js';
import { flushDelayed } from './reports.js';
import { checkpoint, isSessionOpen, noteNewSession } from './resume.js';
import { CLOSE_GONE, CLOSE_GOODBYE, CLOSE_RELOAD, CLOSE_RESTART, CLOSE_TOO_LARGE, CLOSE_VIOLATION, SAY_ACKNOWLEDGE, SAY_HELLO, SAY_PING, VERSION } from './wire.js';

// The server sends 8 frames ahead. Acknowledging every fourth, at most ten times a second, caps a busy page at 80 frames a second.
const ACKNOWLEDGE_EVERY = 4;
const ACKNOWLEDGE_AT_ONCE = 16;
const ACKNOWLEDGE_GAP = 100;
const ACKNOWLEDGE_IDLE = 2000;
const PING_WHILE_WAITING = 2000;
const FIRST_PATIENCE = 8000;
const MAX_RETRY_DELAY = 5000;
const TIME_TO_LEAVE = 10000;

/** The last frame applied. */
export let lastFrame = 0;
export let maxMessageSize = Infinity;

/** The secret that names this tab's session. It goes in messages and headers, never in an address. */
export let token = script.getAttribute('data-token');

/** @type {WebSocket | null} */
let socket = null;
let isWelcomed = false;
let heartbeat = Infinity;
let acknowledged = 0;
let acknowledgedAt = 0;
let acknowledgeTimer = 0;
let acknowledgeDue = Infinity;
let heardAt = 0;
let askedAt = 0;
let patience = FIRST_PATIENCE;
let connectedAt = 0;
let failures = 0;
let retryTimer = 0;
let leavingUntil = 0;

export function isLive() {
  return isWelcomed && isSessionOpen();
}

export function startConnection() {
  script.removeAttribute('data-token');
  connect();
  setInterval(checkPulse, 1000);
  addEventListener('online', retryNow);
  document.addEventListener('visibilitychange', () => document.hidden || retryNow());
  addEventListener('pageshow', event => event.persisted && retryNow());
  // Safari on iOS has no beforeunload.
  for (const type of ['beforeunload', 'submit']) {
    addEventListener(type, event => {
      if (!event.defaultPrevented) leavingUntil = Date.now() + TIME_TO_LEAVE;
    });
  }
  addEventListener('pagehide', event => {
    flushDelayed();
    // A page that the browser keeps for Back keeps its session too.
    disconnect(event.persisted ? 1000 : CLOSE_GOODBYE, false);
  });
}

/**
 * @param {string} text
 * @param {number} seen The frame that the message acknowledges.
 */
export function transmit(text, seen) {
  if (!socket || socket.readyState !== WebSocket.OPEN) return false;
  socket.send(text);
  acknowledged = Math.max(acknowledged, seen);
  return true;
}

function connect() {
  const current = new WebSocket(new URL('socket', script.src).href.replace(/^http/, 'ws'));
  socket = current;
  current.binaryType = 'arraybuffer';
  askedAt = connectedAt = Date.now();
  // Inflating is asynchronous, and nothing may overtake it. Nor is there a page to adopt until the HTML is parsed.
  /** @type {Promise<unknown> | null} */
  let backlog = null;
  const inOrder = (/** @type {() => unknown} */ step) => {
    const run = () => socket === current && step();
    const result = backlog ? backlog.then(run) : run();
    if (result instanceof Promise) {
      const mine = result.catch(fail).then(() => {
        if (backlog === mine) backlog = null;
      });
      backlog = mine;
    }
  };
  if (document.readyState === 'loading') inOrder(() => new Promise(resolve => document.addEventListener('readystatechange', resolve, { once: true })));

  current.onopen = () => current.send(JSON.stringify([SAY_HELLO, VERSION, token, lastFrame, location.pathname + location.search, checkpoint]));
  current.onclose = event => inOrder(() => onClose(event.code));
  current.onmessage = event => {
    heardAt = Date.now();
    askedAt = 0;
    inOrder(() => (typeof event.data === 'string' ? onMessage(event.data) : inflate(event.data).then(text => socket === current && onMessage(text))));
  };
}

/**
 * A Blob or a Response would be shorter to write, but each costs trips through the event loop.
 * @param {ArrayBuffer} bytes
 */
async function inflate(bytes) {
  const stream = new DecompressionStream('deflate-raw');
  const writer = stream.writable.getWriter();
  const reader = stream.readable.getReader();
  const decoder = new TextDecoder();
  // The reader gets the same error.
  Promise.all([writer.write(bytes), writer.close()]).catch(() => {});
  let text = '';
  for (let part = await reader.read(); !part.done; part = await reader.read()) text += decoder.decode(part.value, { stream: true });
  return text;
}

/** @param {string} text */
function onMessage(text) {
  const message = JSON.parse(text);
  if (!message.length) {
    patience = FIRST_PATIENCE;
  } else if (message[0] === 0) {
    onWelcome(message);
  } else {
    try {
      lastFrame = message[0];
      const isAwaited = applyFrame(message);
      scheduleAcknowledgement(isAwaited);
    } catch (error) {
      fail(error);
    }
  }
  if (isLive() && !document.documentElement.hasAttribute('data-live')) {
    document.documentElement.setAttribute('data-live', '');
    setOfflineNotice(false);
  }
}

/** @param {any[]} welcome */
function onWelcome(welcome) {
  isWelcomed = true;
  maxMessageSize = welcome[2];
  heartbeat = welcome[3];
  acknowledged = 0;
  if (welcome[1] !== token) {
    token = welcome[1];
    lastFrame = 0;
    noteNewSession();
  } else if (isSessionOpen()) {
    openOutbox();
  }
  // An acknowledgement may have gone down with the last socket, and the server may be waiting for it.
  acknowledge();
}

/** @param {boolean} isAwaited */
function scheduleAcknowledgement(isAwaited) {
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

function acknowledge() {
  clearTimeout(acknowledgeTimer);
  acknowledgeDue = Infinity;
  if (isWelcomed && acknowledged < lastFrame && transmit(JSON.stringify([SAY_ACKNOWLEDGE, lastFrame]), lastFrame)) acknowledgedAt = Date.now();
}

// A link can die without closing. Patience grows, so that a large message on a slow link does get through in the end.
function checkPulse() {
  const now = Date.now();
  if (!socket) return;
  if (askedAt && now - askedAt > patience) {
    patience = Math.min(2 * patience, 16 * FIRST_PATIENCE);
    onClose(0);
  } else if (!askedAt && now - heardAt > (isAwaitingServer() ? PING_WHILE_WAITING : heartbeat)) {
    askedAt = now;
    transmit(JSON.stringify([SAY_PING]), 0);
  }
}

/**
 * A frame could not be applied, so this tree can no longer be patched. A new session sends a whole one.
 * @param {unknown} error
 */
function fail(error) {
  reportError(error);
  muteEvents(false);
  disconnect(CLOSE_GOODBYE, false);
  onClose(CLOSE_GONE);
}

/** @param {number} code */
function onClose(code) {
  const wasLive = isSessionOpen();
  const wasStable = isWelcomed && Date.now() - connectedAt > MAX_RETRY_DELAY;
  // Only its checkpoint can make a hello too large, and it would do so every time.
  if (code === CLOSE_TOO_LARGE && !isWelcomed) commands.keep([null, 0]);
  disconnect(1000, code === CLOSE_RESTART);
  setOfflineNotice(true);
  if (code === CLOSE_RELOAD) {
    // The pause keeps a page that can never connect from reloading in a tight loop. Nor may a reload cancel a load that is
    // under way, such as the sign-out that caused it.
    retryTimer = setTimeout(() => location.reload(), Math.max(leavingUntil - Date.now(), wasLive ? 0 : MAX_RETRY_DELAY));
    return;
  }
  if ([CLOSE_GONE, CLOSE_RESTART, CLOSE_VIOLATION, CLOSE_TOO_LARGE].includes(code)) token = null;
  failures = wasStable || code === CLOSE_RESTART ? 0 : failures + 1;
  // Jitter spreads out the tabs of a server that has just restarted.
  retryTimer = setTimeout(connect, Math.min(MAX_RETRY_DELAY, 100 * Math.pow(1.5, failures)) * (0.5 + Math.random()));
}

/**
 * @param {number} code
 * @param {boolean} isAcknowledgementExact
 */
function disconnect(code, isAcknowledgementExact) {
  clearTimeout(retryTimer);
  if (socket) socket.close(code);
  socket = null;
  isWelcomed = false;
  closeOutbox(isAcknowledgementExact);
  document.documentElement.removeAttribute('data-live');
}

function retryNow() {
  if (socket) {
    heardAt = 0;
  } else {
    clearTimeout(retryTimer);
    connect();
  }
}
