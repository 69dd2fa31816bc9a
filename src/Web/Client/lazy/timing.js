// Debounce and throttle.

const client = /** @type {import('../features/onDemand.js').FeatureClient} */ (/** @type {any} */ (window).ActorReactive._client);

/** @typedef {import('../input/reports.js').Report} Report */
/** @typedef {{ report: Report, hasEvent: boolean, timer: number, release: (() => void) | null }} Delayed */

/** @type {Delayed[]} */
let delayed = [];

/** @param {Report} next */
function delay(next) {
  const listener = next.listeners[0];
  const debounce = listener[2];
  const throttle = listener[3];
  const known = delayed.find(entry => entry.report.element === next.element && entry.report.listeners[0].join() === listener.join());
  const entry = known || { report: next, hasEvent: true, timer: 0, release: null };
  const expire = () => {
    if (entry.hasEvent && !debounce) entry.timer = setTimeout(expire, throttle);
    else delayed = delayed.filter(other => other !== entry);
    sendDelayed(entry);
  };
  entry.report = next;
  entry.hasEvent = true;
  if (client.holdsControl(next) && !entry.release) entry.release = client.holdControl(next.element);
  if (!known) delayed.push(entry);
  if (debounce) {
    clearTimeout(entry.timer);
    entry.timer = setTimeout(expire, debounce);
  } else if (!known) {
    expire();
  }
}

/** @param {Delayed} entry */
function sendDelayed(entry) {
  if (entry.hasEvent) client.sendReport(entry.report);
  entry.release?.();
  entry.hasEvent = false;
  entry.release = null;
}

client.delays.add = delay;
client.delays.flush = (/** @type {Element | null | undefined} */ except) => {
  for (const entry of delayed) {
    if (entry.report.element !== except) sendDelayed(entry);
  }
};
