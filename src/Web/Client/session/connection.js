// The socket: hello, frames in order, heartbeat, and reconnecting.

import { loadModulesFor, withModule } from '../base/lazy.js';
import { acknowledge, lastFrame, maxMessageSize, noteFrame, scheduleAcknowledgement, useSocket, welcomed } from '../base/link.js';
import { flashNotice, setOfflineNotice } from '../base/notice.js';
import { commands, isGuestOfView, script } from '../base/registry.js';
import { CLOSE_BROKEN, CLOSE_GONE, CLOSE_GOODBYE, CLOSE_RELOAD, CLOSE_RESTART, CLOSE_TOO_LARGE, CLOSE_VIOLATION, SAY_HELLO, SAY_PING, VERSION, VISIT, WELCOME } from '../base/wire.js';
import { muteEvents } from '../input/events.js';
import { closeOutbox, isAwaitingServer, openOutbox } from '../input/outbox.js';
import { flushDelayed } from '../input/reports.js';
import { applyFrame } from '../patching/patch.js';
import { checkpoint, isSessionOpen, noteNewSession } from '../patching/resume.js';
import { noteLinkEnded, openSocket } from './transport.js';

const PING_WHILE_WAITING = 2000;
const FIRST_PATIENCE = 8000;
const MAX_RETRY_DELAY = 5000;
const TIME_TO_LEAVE = 10000;

/** The secret that names this tab's session. It goes in messages and headers, never in an address. */
export let token = script.getAttribute('data-token');

/** What makes the session this tab's own, since a cache may have given the token to others too. */
const tabKey = crypto.getRandomValues(new Uint32Array(4)).map(number => number | 1 << 31).join('');

const firstHref = location.href;

/** A view's sealed components, from which any server with the keys can build them again. @type {(string | null)[] | null} */
let sealedParts = null;

/** @type {WebSocket | null} */
let socket = null;
let heartbeat = Infinity;
let heardAt = 0;
let wasHeard = false;
let askedAt = 0;
let patience = FIRST_PATIENCE;
let connectedAt = 0;
let failures = 0;
let retryTimer = 0;
let leavingUntil = 0;
let hasBeenLive = false;
let hasGivenUp = false;

export function isLive() {
  return welcomed !== null && isSessionOpen();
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

function connect() {
  const current = openSocket();
  socket = current;
  current.binaryType = 'arraybuffer';
  askedAt = connectedAt = Date.now();
  wasHeard = false;
  // Inflating and loading modules are asynchronous, and nothing may overtake them. Nor is there a page to adopt until the HTML is parsed.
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

  /** @type {(text: string) => unknown} */
  const receive = text => {
    const loads = loadModulesFor(text);
    return loads.length ? Promise.all(loads).then(() => receive(text)) : socket === current && onMessage(text);
  };
  const greet = () => current.readyState === WebSocket.OPEN && current.send(hello());
  current.onopen = () => (isGuestOfView ? inOrder(greet) : greet());
  current.onclose = event => inOrder(() => onClose(event.code));
  current.onmessage = event => {
    heardAt = Date.now();
    wasHeard = true;
    askedAt = 0;
    inOrder(() => (typeof event.data === 'string' ? receive(event.data) : inflate(event.data).then(receive)));
  };
}

function hello() {
  // An error page is not at the address that failed, and a view that a POST made cannot be asked for again.
  const address = ((isGuestOfView || location.href === firstHref) && script.getAttribute('data-address')) || location.pathname + location.search;
  if (isGuestOfView) sealedParts ||= Array.from(document.querySelectorAll('live-component[data-part]'), part => part.getAttribute('data-part'));
  const items = [SAY_HELLO, VERSION, token, lastFrame, address, checkpoint, tabKey, Intl.DateTimeFormat().resolvedOptions().timeZone];
  return JSON.stringify(sealedParts ? [...items, sealedParts] : items);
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
  } else if (message[0] === WELCOME) {
    onWelcome(message);
  } else if (message[0] === VISIT) {
    withModule('visit', visit => visit(message[1], message[2]));
  } else {
    try {
      noteFrame(message[0]);
      const isAwaited = applyFrame(message);
      scheduleAcknowledgement(isAwaited);
    } catch (error) {
      fail(error);
    }
  }
  if (isLive() && !document.documentElement.hasAttribute('data-live')) {
    hasBeenLive = true;
    document.documentElement.setAttribute('data-live', '');
    setOfflineNotice(false);
  }
}

/** @param {any[]} welcome */
function onWelcome(welcome) {
  useSocket(socket, welcome[2]);
  heartbeat = welcome[3];
  if (welcome[1] !== token) {
    token = welcome[1];
    noteFrame(0);
    noteNewSession();
  } else if (isSessionOpen()) {
    openOutbox();
  }
  // An acknowledgement may have gone down with the last socket, and the server may be waiting for it.
  acknowledge();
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
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify([SAY_PING]));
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
  const wasStable = welcomed && Date.now() - connectedAt > MAX_RETRY_DELAY;
  // Only its checkpoint can make a hello too large, and it would do so every time.
  if (code === CLOSE_TOO_LARGE && !welcomed) commands.keep([null, 0]);
  disconnect(1000, code === CLOSE_RESTART);
  setOfflineNotice(true);
  if (code === CLOSE_RELOAD) {
    reloadOrGiveUp();
    return;
  }
  if ([CLOSE_GONE, CLOSE_RESTART, CLOSE_VIOLATION, CLOSE_TOO_LARGE].includes(code)) token = null;
  failures = wasStable || code === CLOSE_RESTART ? 0 : failures + 1;
  // Jitter spreads out the tabs of a server that has just restarted.
  retryTimer = setTimeout(connect, Math.min(MAX_RETRY_DELAY, 100 * 1.5 ** failures) * (0.5 + Math.random()));
  // A server that refuses a hello says so only in its close code.
  noteLinkEnded(wasHeard || (code > 0 && code !== CLOSE_BROKEN), code === 0);
}

// A page that has never been live gets one reload. A second would end as the first did.
function reloadOrGiveUp() {
  const load = /** @type {PerformanceNavigationTiming | undefined} */ (performance.getEntriesByType('navigation')[0]);
  if (!hasBeenLive && load?.type === 'reload') {
    hasGivenUp = true;
    setOfflineNotice(false);
    flashNotice('This page cannot connect to the server.', true);
  } else {
    // A reload must not cancel a load that is under way, such as the sign-out that caused it.
    retryTimer = setTimeout(() => location.reload(), Math.max(0, leavingUntil - Date.now()));
  }
}

/**
 * @param {number} code
 * @param {boolean} isAcknowledgementExact
 */
function disconnect(code, isAcknowledgementExact) {
  clearTimeout(retryTimer);
  socket?.close(code);
  socket = null;
  useSocket(null, maxMessageSize);
  closeOutbox(isAcknowledgementExact);
  document.documentElement.removeAttribute('data-live');
}

function retryNow() {
  if (socket) {
    heardAt = 0;
  } else if (!hasGivenUp) {
    clearTimeout(retryTimer);
    connect();
  }
}
