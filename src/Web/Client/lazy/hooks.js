// Hands elements to a page's own scripts: ActorReactive.hook(name, { mount, update, stop }).

const client = /** @type {import('../features/onDemand.js').FeatureClient} */ (/** @type {any} */ (window).ActorReactive._client);

/**
 * @typedef {object} Hook
 * @property {(element: Element, data: any) => void} [mount]
 * @property {(element: Element, data: any) => void} [update]
 * @property {(element: Element) => void} [stop]
 */

/** @type {Map<string, Hook>} */
const hooks = new Map();

/** Every element that names a hook, with the hook once it is mounted. @type {Map<Element, Hook | undefined>} */
const hooked = new Map();

/** @type {Set<Element>} */
const rehooked = new Set();

/** @param {Element} element */
function noteHooked(element) {
  // If this module came too late for the element's frame, no other may follow.
  if (!rehooked.size) queueMicrotask(() => rehooked.size && runHooks([]));
  if (!hooked.has(element)) hooked.set(element, undefined);
  rehooked.add(element);
}

/** @param {Element[]} touched */
function runHooks(touched) {
  if (!hooked.size) return;
  for (const changed of touched) {
    for (let element = changed.closest('[data-hook]'); element; element = element.parentElement && element.parentElement.closest('[data-hook]')) rehooked.add(element);
  }
  hooked.forEach((mounted, element) => {
    const name = element.isConnected ? element.getAttribute('data-hook') : null;
    const wanted = name === null ? undefined : hooks.get(name);
    const tell = (/** @type {Hook | undefined} */ hook, /** @type {keyof Hook} */ step) => client.guarded(() => {
      const callback = hook && hook[step];
      if (callback) callback.call(hook, element, JSON.parse(element.getAttribute('data-hook-data') || 'null'));
    });
    if (name === null) hooked.delete(element);
    else hooked.set(element, wanted);
    if (wanted !== mounted) {
      tell(mounted, 'stop');
      tell(wanted, 'mount');
    } else if (rehooked.has(element)) {
      tell(mounted, 'update');
    }
  });
  rehooked.clear();
}

client.attributeWatchers.set('data-hook', noteHooked);
client.afterFrame.push(runHooks);

// A script that loads after the first frame still finds its elements.
client.api.hook = (/** @type {string} */ name, /** @type {Hook} */ hook) => {
  hooks.set(name, hook);
  runHooks([]);
};
