// Asks for an address by a real request, so that the application's middleware decides about it as it would for a page load.

const client = /** @type {import('../features/onDemand.js').FeatureClient} */ (/** @type {any} */ (window).ActorReactive._client);

const ACCEPTED = 202;

// The request reached a process that knows nothing of the socket. A balancer may choose better next time.
const NOT_AWAITED = 409;
const MAX_TRIES = 12;

/**
 * A page hands itself to the socket that waits. If none is reached, the server is told what happened instead.
 * @param {string} url
 * @param {string} ticket
 */
async function visit(url, ticket) {
  const headers = { 'Accept': 'text/html', 'Live-Visit': ticket, 'Live-Nonce': client.script.nonce || '' };
  const ask = async (/** @type {URL} */ address, /** @type {string} */ method) => {
    let status = NOT_AWAITED;
    for (let tries = 0; status === NOT_AWAITED && tries < MAX_TRIES; tries++) {
      status = await fetch(address, { method, headers, cache: 'no-store', redirect: 'manual', mode: 'same-origin' }).then(response => {
        // It may be a large file.
        if (response.status !== ACCEPTED) response.body?.cancel();
        client.antiforgery.token = response.headers.get('Live-Form') || client.antiforgery.token;
        return response.status || 302;
      }, () => 0);
    }
    return status;
  };
  const outcome = await ask(new URL(url, location.origin), 'GET');
  if (outcome !== ACCEPTED) ask(new URL('visit?status=' + outcome, client.script.src), 'POST');
}

client.provide('visit', visit);
