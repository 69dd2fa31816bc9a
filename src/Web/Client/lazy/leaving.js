// Asks before the user leaves an element with data-confirm-leaving that has something unsaved.

const client = /** @type {import('../features/onDemand.js').FeatureClient} */ (/** @type {any} */ (window).ActorReactive._client);

// A link that the server cannot follow ends in a real page load, which must not ask a second time.
const CONSENT_LASTS = 10000;

/** Guards with an edit that the server has yet to answer, and so to mark. @type {Set<Element>} */
const justEdited = new Set();

let isStarted = false;
let agreedUntil = 0;

function unsaved() {
  return Date.now() < agreedUntil ? undefined
    : Array.from(document.querySelectorAll('[data-confirm-leaving]')).find(guard => guard.hasAttribute('data-unsaved') || justEdited.has(guard));
}

function mayLeave() {
  agreedUntil = 0;
  const guard = unsaved();
  if (!guard) return true;
  if (!confirm(guard.getAttribute('data-confirm-leaving') || '')) return false;
  agreedUntil = Date.now() + CONSENT_LASTS;
  return true;
}

function startGuarding() {
  if (isStarted) return;
  isStarted = true;
  client.leaveGuards.push(mayLeave);
  client.afterFrame.push(() => client.isAwaitingServer() || justEdited.clear());
  addEventListener('input', event => {
    const guard = event.target instanceof Element && event.target.closest('[data-confirm-leaving]');
    if (guard) justEdited.add(guard);
    agreedUntil = 0;
  }, true);
  // A form that the browser itself sends takes its changes along.
  addEventListener('submit', event => {
    if (!event.defaultPrevented && event.target instanceof Element && event.target.closest('[data-confirm-leaving]')) agreedUntil = Date.now() + CONSENT_LASTS;
  });
  addEventListener('beforeunload', event => unsaved() && event.preventDefault(), true);
}

client.provide('leaving', startGuarding);
