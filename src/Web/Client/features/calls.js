// Calls in both directions: ActorReactive.functions for the server to call, and ActorReactive.call to call the server.

import { api, commands } from '../base/registry.js';
import { SAY_CALL, SAY_RESULT } from '../base/wire.js';
import { enqueue } from '../input/outbox.js';
import { isSessionOpen } from '../patching/resume.js';
import { token } from '../session/connection.js';

const CALL_TIMEOUT = 30000;

/** @type {Map<number, (succeeded: boolean, result: any) => void>} */
const callers = new Map();
let lastCallId = 0;

api.functions = Object.create(null);

api.call = (/** @type {string} */ name, /** @type {unknown} */ argument, /** @type {number | undefined} */ timeout) => new Promise((resolve, reject) => {
  const id = ++lastCallId;
  const finish = (/** @type {boolean} */ succeeded, /** @type {any} */ result) => {
    callers.delete(id);
    clearTimeout(timer);
    if (succeeded) resolve(result);
    else reject(new Error(result));
  };
  const timer = setTimeout(() => finish(false, 'The server did not answer the call to "' + name + '" in time.'), timeout || CALL_TIMEOUT);
  const start = () => {
    if (!callers.has(id)) return;
    // A call made while the page loads waits for its session.
    if (!isSessionOpen()) setTimeout(start, 50);
    else if (!enqueue(SAY_CALL, [id, String(name), argument])) finish(false, 'The call to "' + name + '" cannot be sent: its argument is too large, or is not JSON.');
  };
  callers.set(id, finish);
  start();
});

commands.answer = (/** @type {[number, boolean, any]} */ answer) => {
  const finish = callers.get(answer[0]);
  if (finish) finish(answer[1], answer[2]);
};

commands.call = (/** @type {[number, string, any]} */ call) => {
  const caller = token;
  const reply = (/** @type {number} */ succeeded, /** @type {unknown} */ result) => caller !== token || enqueue(SAY_RESULT, [call[0], succeeded, result]);
  // The script that defines the function may still be loading.
  new Promise(resolve => (api.functions[call[1]] || document.readyState === 'complete' ? resolve(0) : addEventListener('load', resolve))).then(() => {
    if (!api.functions[call[1]]) throw new Error('ActorReactive.functions has no "' + call[1] + '".');
    return api.functions[call[1]](call[2]);
  }).then(result => {
    if (!reply(1, result)) throw new Error('The result cannot be sent: it is too large, or is not JSON.');
  }).catch(error => reply(0, String(error instanceof Error ? error.message : error)));
};
