// Follows links over the open socket, and keeps Back and Forward, with their scroll positions, working.

import { afterFrame, commands, leaveGuards } from '../base/registry.js';
import { SAY_NAVIGATE } from '../base/wire.js';
import { enqueue, isGoingBack } from '../input/outbox.js';
import { flushDelayed, markPending } from '../input/reports.js';
import { isSessionOpen, isSessionReplaced } from '../patching/resume.js';
import { useModule } from './extras.js';

const MAX_POSITIONS = 100;

/** Scroll positions by history entry. @type {Map<number, [number, number]>} */
const positions = new Map();

let entryKey = 0;
let hasJustArrived = false;
let isJumping = false;

/** The address that the server shows, or has been asked to. */
let shownUrl = addressOf(location);
let arrivedPath = location.pathname;

/** @param {{ pathname: string, search: string }} url */
function addressOf(url) {
  return url.pathname + url.search;
}

function mayLeave() {
  return leaveGuards.every(guard => guard());
}

// During a break a navigation waits like any event: a real page load would end on the browser's error page.
function canNavigate() {
  return isSessionOpen() || isSessionReplaced();
}

/**
 * @param {string} url
 * @param {string} how "push", "replace" or "pop".
 * @param {Element} [link]
 */
function navigate(url, how, link) {
  flushDelayed();
  if (how !== 'pop') {
    enterEntry();
    rememberScroll();
  }
  const release = link && markPending(link);
  if (!enqueue(SAY_NAVIGATE, [url, how], null, release) && release) release();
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
  // What is on screen then belongs to another entry.
  if (isGoingBack()) return;
  positions.delete(entryKey);
  positions.set(entryKey, [scrollX, scrollY]);
  if (positions.size > MAX_POSITIONS) positions.delete(/** @type {number} */ (positions.keys().next().value));
}

// Unlike decodeURIComponent, this lets a stray "%" stand.
function decodeFragment() {
  return new URLSearchParams('=' + location.hash.slice(1).replace(/[+&]/g, encodeURIComponent)).get('') || '';
}

/** @param {boolean} isNewPage */
function restoreScroll(isNewPage) {
  const position = positions.get(entryKey);
  const anchor = location.hash && document.getElementById(decodeFragment());
  if (position) scrollTo({ left: position[0], top: position[1], behavior: 'instant' });
  else if (anchor) anchor.scrollIntoView();
  else if (isNewPage) scrollTo({ left: 0, top: 0, behavior: 'instant' });
}

afterFrame.push(() => {
  hasJustArrived = false;
});

commands.arrive = (/** @type {[string, string, boolean]} */ arrival) => {
  const url = new URL(arrival[0], location.origin);
  const how = arrival[1];
  // The user has since gone Back, and that page is on its way.
  if (isGoingBack()) return;
  hasJustArrived = true;
  shownUrl = addressOf(url);
  if (how !== 'pop' || shownUrl !== addressOf(location)) {
    if (how === 'push' && url.href !== location.href) history.pushState(null, '', url);
    else history.replaceState(null, '', url);
    enterEntry();
  }
  restoreScroll(!arrival[2]);
  if (!arrival[2] || url.pathname !== arrivedPath) useModule('arrival', url.hash && document.getElementById(decodeFragment()), true);
  arrivedPath = url.pathname;
};

// It runs after the frame's other commands. A page that redirects as it arrives gives up its entry, or Back would bounce off it.
commands.go = (/** @type {[string, string]} */ order) => queueMicrotask(() => {
  const url = new URL(order[0], location.origin).href;
  const how = order[1];
  if (how === 'push' || how === 'replace') navigate(order[0], hasJustArrived ? 'replace' : how);
  else if (how === 'load' && !hasJustArrived) location.assign(url);
  else if (url === location.href) location.reload();
  else location.replace(url);
});

addEventListener('click', event => {
  const link = event.composedPath().find(target => target instanceof HTMLAnchorElement);
  if (!(link instanceof HTMLAnchorElement) || !canNavigate() || event.defaultPrevented || event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  const url = addressOf(link);
  const isWithinPage = link.href.includes('#') && url === addressOf(location);
  const isOwnedByBrowser = link.matches('[download], [data-full-load], [rel~=external]') || (link.target && link.target !== '_self');
  if (link.origin !== location.origin || link.protocol !== location.protocol || url.startsWith('//') || isOwnedByBrowser) return;
  if (!isWithinPage) {
    event.preventDefault();
    if (url === shownUrl || mayLeave()) navigate(url + link.hash, 'push', link);
  } else if (entryKey && link.href !== location.href) {
    // The browser jumps to the fragment itself, and may do so before popstate.
    rememberScroll();
    isJumping = true;
  }
});

addEventListener('popstate', () => {
  const url = addressOf(location);
  if (url === shownUrl && !entryKey) return;
  if (url !== shownUrl && !mayLeave()) {
    // Back cannot be cancelled, so the entry that was left is made again.
    history.pushState({ liveEntry: entryKey }, '', location.origin + shownUrl);
    return;
  }
  if (!isJumping) rememberScroll();
  isJumping = false;
  enterEntry();
  if (url === shownUrl && !isGoingBack()) restoreScroll(false);
  else if (canNavigate() && !url.startsWith('//')) navigate(url + location.hash, 'pop');
  else location.reload();
  shownUrl = url;
});

// A reload, or Back from another site, is the browser's to restore.
addEventListener('pagehide', () => {
  history.scrollRestoration = 'auto';
});
