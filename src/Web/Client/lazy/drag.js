// The browser's part of drag and drop, which cannot wait for the server.

const client = /** @type {import('../features/onDemand.js').FeatureClient} */ (/** @type {any} */ (window).ActorReactive._client);

addEventListener('dragstart', event => {
  const source = event.target instanceof Element && event.target.closest('[data-drag]');
  if (source && event.dataTransfer) event.dataTransfer.setData('text/plain', source.getAttribute('data-drag') || '');
}, true);

// Cancelling these is what makes an element a place to drop.
for (const type of ['dragenter', 'dragover']) {
  addEventListener(type, event => {
    const accepts = event.composedPath().some(target => {
      const node = client.listening.get(target);
      return node && node.listeners.some(listener => listener[0] === 'drop');
    });
    if (accepts) event.preventDefault();
  }, true);
}
