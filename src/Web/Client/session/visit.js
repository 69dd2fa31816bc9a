// Asks for an address by a real request, so that the application's middleware decides about it as it would for a page load.

import { script } from '../base/registry.js';

const ACCEPTED = 202;

// The request reached a process that knows nothing of the socket. A balancer may choose better next time.
const NOT_AWAITED = 409;
const MAX_TRIES = 12;

/** The antiforgery token of the latest request. */
export let formToken = script.getAttribute('data-form');

/**
 * A page hands itself to the socket that waits. If none is reached, the server is told what happened instead.
 * @param {string} url
 * @param {string} ticket
 */
export async function visit(url, ticket) {
  const headers = { 'Accept': 'text/html', 'Live-Visit': ticket, 'Live-Nonce': script.nonce || '' };
  const ask = async (/** @type {URL} */ address, /** @type {string} */ method) => {
    let status = NOT_AWAITED;
    for (let tries = 0; status === NOT_AWAITED && tries < MAX_TRIES; tries++) {
      status = await fetch(address, { method, headers, cache: 'no-store', redirect: 'manual', mode: 'same-origin' }).then(response => {
        // It may be a large file.
        if (response.status !== ACCEPTED && response.body) response.body.cancel();
        formToken = response.headers.get('Live-Form') || formToken;
        return response.status || 302;
      }, () => 0);
    }
    return status;
  };
  const outcome = await ask(new URL(url, location.origin), 'GET');
  if (outcome !== ACCEPTED) ask(new URL('visit?status=' + outcome, script.src), 'POST');
}
