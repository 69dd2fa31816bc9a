// Follows links over the open socket, and keeps Back and Forward, with their scroll positions, working.

import { isLive } from '../connection.js';
import { enqueue } from '../outbox.js';
import { commands } from '../registry.js';
import { flushDelayed } from '../reports.js';
import { isSessionOpen } from '../resume.js';
import { SAY_NAVIGATE } from '../wire.js';

const MAX_POSITIONS = 100;

/** Scroll positions by history entry. @type {Map<number, [number, number]>} */
const positions = new Map();

let entryKey = 0;
let shownUrl = location.pathname + location.search;

/**
 * @param {string} url
 * @param {string} how "push", "replace" or "pop".
 */
function navigate(url, how) {
  flushDelayed();
  if (how !== 'pop') {
    enterEntry();
    rememberScroll();
  }
  enqueue(SAY_NAVIGATE, [url, how]);
}

// The browser would restore a position before the page it belongs to has arrived.
function enterEntry() {
  history.scrollRestoration = 'manual';
  entryKey = history.state && history.state.liveEntry;
  if (!entryKey) {
    entryKey = Math.random();
    history.replaceState(Object.assign({}, history.state, { liveEntry: entryKey }), '');
  }
}

function rememberScroll() {
  positions.delete(entryKey);
  positions.set(entryKey, [scrollX, scrollY]);
  if (positions.size > MAX_POSITIONS) positions.delete(/** @type {number} */ (positions.keys().next().value));
}

/** @param {boolean} isNewPage */
function restoreScroll(isNewPage) {
  const position = positions.get(entryKey);
  const anchor = location.hash && document.getElementById(decodeURIComponent(location.hash.slice(1)));
  if (position) scrollTo({ left: position[0], top: position[1], behavior: 'instant' });
  else if (anchor) anchor.scrollIntoView();
  else if (isNewPage) scrollTo({ left: 0, top: 0, behavior: 'instant' });
}

commands.arrive = (/** @type {[string, string, boolean]} */ arrival) => {
  const url = new URL(arrival[0], location.origin);
  const how = arrival[1];
  shownUrl = url.pathname + url.search;
  if (how !== 'pop') {
    if (how === 'push' && url.href !== location.href) history.pushState(null, '', url);
    else history.replaceState(null, '', url);
    enterEntry();
  }
  restoreScroll(!arrival[2]);
};

commands.go = (/** @type {[string, string]} */ order) => {
  const url = new URL(order[0], location.origin).href;
  const how = order[1];
  if (how === 'load') location.assign(url);
  else if (how !== 'reload') navigate(order[0], how);
  else if (url === location.href) location.reload();
  else location.replace(url);
};

addEventListener('click', event => {
  const link = event.composedPath().find(target => target instanceof HTMLAnchorElement);
  if (!(link instanceof HTMLAnchorElement) || !isLive() || event.defaultPrevented || event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  const url = link.pathname + link.search;
  const isWithinPage = link.href.includes('#') && url === location.pathname + location.search;
  const isOwnedByBrowser = link.matches('[download], [data-full-load], [rel~=external]') || (link.target && link.target !== '_self');
  if (link.origin !== location.origin || link.protocol !== location.protocol || url.startsWith('//') || isWithinPage || isOwnedByBrowser) return;
  event.preventDefault();
  navigate(url + link.hash, 'push');
});

addEventListener('popstate', () => {
  const url = location.pathname + location.search;
  if (url === shownUrl && !entryKey) return;
  rememberScroll();
  enterEntry();
  if (url === shownUrl) restoreScroll(false);
  else if (isSessionOpen() && !url.startsWith('//')) navigate(url + location.hash, 'pop');
  else location.reload();
  shownUrl = url;
});

// A reload, or Back from another site, is the browser's to restore.
addEventListener('pagehide', () => {
  history.scrollRestoration = 'auto';
});
