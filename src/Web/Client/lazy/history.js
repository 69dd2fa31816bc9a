// Keeps the tab's history in step with its pages, so that Back and Forward work, with their scroll positions.

const client = /** @type {import('../features/onDemand.js').FeatureClient} */ (/** @type {any} */ (window).ActorReactive._client);
const { addressOf, canNavigate, commands, isGoingBack, mayLeave, navigate, tabHistory } = client;

const MAX_POSITIONS = 100;

/** Scroll positions by history entry. @type {Map<number, [number, number]>} */
const positions = new Map();

let entryKey = 0;
let hasJustArrived = false;
let isJumping = false;
let arrivedPath = tabHistory.shownUrl.split('?')[0];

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

client.afterFrame.push(() => {
  hasJustArrived = false;
});

commands.arrive = (/** @type {[string, string, boolean]} */ arrival) => {
  const url = new URL(arrival[0], location.origin);
  const how = arrival[1];
  // The user has since gone Back, and that page is on its way.
  if (isGoingBack()) return;
  hasJustArrived = true;
  tabHistory.shownUrl = addressOf(url);
  if (how !== 'pop' || tabHistory.shownUrl !== addressOf(location)) {
    if (how === 'push' && url.href !== location.href) history.pushState(null, '', url);
    else history.replaceState(null, '', url);
    enterEntry();
  }
  restoreScroll(!arrival[2]);
  if (!arrival[2] || url.pathname !== arrivedPath) client.useModule('arrival', url.hash && document.getElementById(decodeFragment()), true);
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

tabHistory.leave = () => {
  enterEntry();
  rememberScroll();
};

// The browser jumps to a fragment itself, and may do so before popstate.
tabHistory.jump = () => {
  if (!entryKey) return;
  rememberScroll();
  isJumping = true;
};

tabHistory.pop = () => {
  const url = addressOf(location);
  if (url === tabHistory.shownUrl && !entryKey) return;
  if (url !== tabHistory.shownUrl && !mayLeave()) {
    // Back cannot be cancelled, so the entry that was left is made again.
    history.pushState({ liveEntry: entryKey }, '', location.origin + tabHistory.shownUrl);
    return;
  }
  if (!isJumping) rememberScroll();
  isJumping = false;
  enterEntry();
  if (url === tabHistory.shownUrl && !isGoingBack()) restoreScroll(false);
  else if (canNavigate() && !url.startsWith('//')) navigate(url + location.hash, 'pop');
  else location.reload();
  tabHistory.shownUrl = url;
};

// A reload, or Back from another site, is the browser's to restore.
addEventListener('pagehide', () => {
  history.scrollRestoration = 'auto';
});
