// A stand-in for a WebSocket, made of plain requests. docs/protocol.md describes them.
//
// A browser opens only six connections to a site over HTTP/1.1, for all its tabs together. So only the tab that was used
// last keeps a poll waiting at the server. The others ask now and then, and are answered at once.

const SHORT_POLL_IN_VIEW = 400;
const SHORT_POLL_HIDDEN = 1000;
const MAX_BATCH = 256;
const MAX_BATCH_KEPT_ALIVE = 60000;
const BROKEN = 1006;
const RECORD_TEXT = 0;
const RECORD_CLOSE = 2;

// Acknowledgements and pings are not a sign of use.
const IDLE_TALK = /^\[[12][,\]]/;

const otherTabs = new BroadcastChannel('actor-reactive-poll');
let usedAt = 0;
let isHolder = false;

/** Ends the present poll or pause, so that the next one follows the tab's new role. */
let interrupt = () => {};

function takeHold() {
  if (isHolder) return;
  isHolder = true;
  usedAt = Date.now() + Math.random();
  otherTabs.postMessage(usedAt);
  interrupt();
}

// Of two tabs that take hold at once, the later keeps it.
otherTabs.onmessage = (/** @type {MessageEvent} */ event) => {
  if (isHolder && event.data < usedAt) {
    otherTabs.postMessage(usedAt);
  } else if (isHolder) {
    isHolder = false;
    interrupt();
  }
};
addEventListener('focus', takeHold);

/** @param {URL} address */
function openPolledLink(address) {
  /** @type {string[]} */
  const unsent = [];
  let id = '';
  let isSending = false;

  const link = {
    readyState: /** @type {number} */ (WebSocket.CONNECTING),
    onopen() {},
    /** @param {{ data: string | ArrayBuffer }} _event */
    onmessage(_event) {},
    /** @param {{ code: number }} _event */
    onclose(_event) {},
    /** @param {string} text */
    send(text) {
      unsent.push(text);
      if (!IDLE_TALK.test(text)) takeHold();
      sendAll();
    },
    /** @param {number} code */
    close(code) {
      // The page may be leaving, so what is unsent goes along, unless it could pass a request that is still under way.
      const rest = unsent.join('\n');
      const body = isSending || rest.length * 3 > MAX_BATCH_KEPT_ALIVE ? '' : rest;
      if (link.readyState === WebSocket.OPEN) post('?close=' + code, { body, keepalive: true }).catch(() => {});
      link.readyState = WebSocket.CLOSED;
      interrupt();
    },
  };

  /**
   * @param {string} query
   * @param {RequestInit} options
   */
  async function post(query, options) {
    const response = await fetch(id ? new URL('link' + query, address) : address, Object.assign({ method: 'POST', headers: id ? { 'Live-Link': id } : {}, redirect: 'error' }, options));
    if (!response.ok) throw new Error('The link was answered with ' + response.status + '.');
    return response;
  }

  /** @param {number} code */
  function end(code) {
    if (link.readyState === WebSocket.CLOSED) return;
    unsent.length = 0;
    link.close(1000);
    link.onclose({ code });
  }

  // One request at a time keeps the order. Small messages share one, within the smallest limit that a server would set.
  async function sendAll() {
    if (isSending) return;
    isSending = true;
    try {
      while (unsent.length && link.readyState === WebSocket.OPEN) {
        let body = /** @type {string} */ (unsent.shift());
        while (unsent.length && body.length + unsent[0].length < MAX_BATCH) body += '\n' + unsent.shift();
        await post('', { body });
      }
    } catch {
      // The server may have closed the link, and a poll is then bringing the reason.
      setTimeout(end, SHORT_POLL_HIDDEN, BROKEN);
      return;
    }
    isSending = false;
  }

  /**
   * @param {ArrayBuffer} bytes
   * @returns {number} How many records they held.
   */
  function deliver(bytes) {
    const view = new DataView(bytes);
    let count = 0;
    for (let at = 0; at < bytes.byteLength && link.readyState === WebSocket.OPEN; count++) {
      const head = view.getUint32(at);
      const kind = head & 3;
      const body = bytes.slice(at + 4, at + 4 + (head >>> 2));
      at += 4 + body.byteLength;
      if (kind === RECORD_CLOSE) end(head >>> 2);
      else link.onmessage({ data: kind === RECORD_TEXT ? new TextDecoder().decode(body) : body });
    }
    return count;
  }

  async function run() {
    id = (await post('', {})).headers.get('Live-Link') || '';
    if (!id) throw new Error('Something else than the server answered.');
    if (link.readyState === WebSocket.CLOSED) return;
    link.readyState = WebSocket.OPEN;
    link.onopen();
    let seen = 0;
    while (link.readyState === WebSocket.OPEN) {
      const poll = new AbortController();
      // Giving up costs a connection, which is worth it only for a poll that waits.
      interrupt = isHolder ? () => poll.abort() : () => {};
      const bytes = await post('?seen=' + seen + (isHolder ? '&hold' : ''), { signal: poll.signal }).then(response => response.arrayBuffer()).catch(error => {
        if (!poll.signal.aborted) throw error;
        return new ArrayBuffer(0);
      });
      seen += deliver(bytes);
      if (!isHolder && !bytes.byteLength) {
        await new Promise(resolve => {
          interrupt = () => resolve(0);
          setTimeout(resolve, document.hidden ? SHORT_POLL_HIDDEN : SHORT_POLL_IN_VIEW);
        });
      }
    }
  }

  run().catch(() => end(BROKEN));
  return link;
}

/** @type {any} */ (window).ActorReactive._client.provide('polling', openPolledLink);
