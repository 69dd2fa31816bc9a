// Reports the properties that an element's data-measure names, when they change.
// It polls, and only while there is such an element: no event or observer tells of a new offset or scroll size.

const client = /** @type {import('../features/onDemand.js').FeatureClient} */ (/** @type {any} */ (window).ActorReactive._client);

const MEASURE_EVERY = 40;

/** Each measured element, with its last report. @type {Map<Element, string>} */
const measured = new Map();

function measureAll() {
  measured.forEach((last, element) => {
    const names = element.isConnected && element.getAttribute('data-measure');
    if (!names) {
      measured.delete(element);
    } else if (!client.isLive()) {
      // The next session may be a new one, which knows no earlier report.
      measured.set(element, '');
    } else {
      const values = Object.fromEntries(names.split(' ').map(name => [name, name === 'hover' ? +element.matches(':hover') : /** @type {any} */ (element)[name]]));
      measured.set(element, JSON.stringify(values));
      if (last !== measured.get(element)) element.dispatchEvent(new CustomEvent('measure', { detail: values }));
    }
  });
  if (measured.size) setTimeout(measureAll, MEASURE_EVERY);
}

client.attributeWatchers.set('data-measure', element => {
  if (!measured.size) setTimeout(measureAll);
  measured.set(element, '');
});
