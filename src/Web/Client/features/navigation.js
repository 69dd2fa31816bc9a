// Follows links over the open socket. What comes of that for the tab's history is in lazy/history.js.

import { withModule } from '../base/lazy.js';
import { leaveGuards } from '../base/registry.js';
import { SAY_NAVIGATE } from '../base/wire.js';
import { enqueue } from '../input/outbox.js';
import { flushDelayed, markPending } from '../input/reports.js';
import { isSessionOpen, isSessionReplaced } from '../patching/resume.js';

/** The module puts its own functions in place of these. It loads while the server follows the first link. */
export const tabHistory = {
  /** The address that the server shows, or has been asked to. */
  shownUrl: addressOf(location),
  leave: () => withModule('history', () => tabHistory.leave()),
  jump: () => {},
  pop: () => {
    if (addressOf(location) !== tabHistory.shownUrl) withModule('history', () => tabHistory.pop());
  },
};

/** @param {{ pathname: string, search: string }} url */
export function addressOf(url) {
  return url.pathname + url.search;
}

export function mayLeave() {
  return leaveGuards.every(guard => guard());
}

// During a break a navigation waits like any event: a real page load would end on the browser's error page.
export function canNavigate() {
  return isSessionOpen() || isSessionReplaced();
}

/**
 * @param {string} url
 * @param {string} how "push", "replace" or "pop".
 * @param {Element} [link]
 */
export function navigate(url, how, link) {
  // The server will ask for a visit, so that module loads meanwhile.
  withModule('visit', () => {}, true);
  flushDelayed();
  if (how !== 'pop') tabHistory.leave();
  const release = link && markPending(link);
  if (!enqueue(SAY_NAVIGATE, [url, how], null, release)) release?.();
}

addEventListener('click', event => {
  const link = event.composedPath().find(target => target instanceof HTMLAnchorElement);
  if (!(link instanceof HTMLAnchorElement) || !canNavigate() || event.defaultPrevented || event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  const url = addressOf(link);
  const isWithinPage = link.href.includes('#') && url === addressOf(location);
  const isOwnedByBrowser = link.matches('[download], [data-full-load], [rel~=external]') || (link.target && link.target !== '_self');
  if (link.origin !== location.origin || link.protocol !== location.protocol || url.startsWith('//') || isOwnedByBrowser) return;
  if (!isWithinPage) {
    event.preventDefault();
    if (url === tabHistory.shownUrl || mayLeave()) navigate(url + link.hash, 'push', link);
  } else if (link.href !== location.href) {
    tabHistory.jump();
  }
});

addEventListener('popstate', () => tabHistory.pop());

// After a reload, Back leads to entries that the last document made, and the link may be down by then.
if (history.state?.liveEntry) withModule('history', () => {});
