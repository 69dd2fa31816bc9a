// Chooses between a WebSocket and polling. Polling is for a server that answers requests while no socket gets through.

import { loadModule } from '../base/lazy.js';
import { script } from '../base/registry.js';

/** Opens a link that polls, once that is known to be needed. @type {((address: URL) => WebSocket) | null} */
let openPolled = null;
let isServerUp = false;

export function openSocket() {
  return openPolled ? openPolled(new URL('poll', script.src)) : new WebSocket(new URL('socket', script.src).href.replace(/^http/, 'ws'));
}

/**
 * A socket also fails while the server restarts. So it takes a request that succeeds, and then another failure, to blame the network.
 * @param {boolean} wasHeard Whether the server said anything on the link that has ended.
 * @param {boolean} hasHung Whether the link timed out, which a server that is down seldom causes.
 */
export async function noteLinkEnded(wasHeard, hasHung) {
  const isBlocked = isServerUp || hasHung;
  isServerUp = false;
  if (wasHeard) return;
  if (openPolled) {
    openPolled = null;
    return;
  }
  isServerUp = await fetch(script.src, { method: 'HEAD', cache: 'no-store' }).then(response => response.ok, () => false);
  if (isServerUp && isBlocked) openPolled = await loadModule('polling').catch(() => null);
}
