// Runs the server's calls to ActorReactive.functions.

const client = /** @type {import('../features/onDemand.js').FeatureClient} */ (/** @type {any} */ (window).ActorReactive._client);
const api = client.api;

client.commands.call = (/** @type {[number, string, any]} */ call) => {
  const caller = client.token();
  const reply = (/** @type {number} */ succeeded, /** @type {unknown} */ result) => caller !== client.token() || client.sendResult([call[0], succeeded, result]);
  // The script that defines the function may still be loading.
  new Promise(resolve => (api.functions[call[1]] || document.readyState === 'complete' ? resolve(0) : addEventListener('load', resolve))).then(() => {
    if (!api.functions[call[1]]) throw new Error('ActorReactive.functions has no "' + call[1] + '".');
    return api.functions[call[1]](call[2]);
  }).then(result => {
    if (!reply(1, result)) throw new Error('The result cannot be sent: it is too large, or is not JSON.');
  }).catch(error => reply(0, String(error instanceof Error ? error.message : error)));
};
