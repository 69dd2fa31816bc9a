// ActorReactive.call, with which a script calls the server. It is not in lazy/, since a call keeps its place among the events.

import { api, commands } from '../base/registry.js';
import { SAY_CALL } from '../base/wire.js';
import { enqueue } from '../input/outbox.js';
import { isSessionOpen } from '../patching/resume.js';

const CALL_TIMEOUT = 30000;

/** @type {Map<number, (succeeded: boolean, result: any) => void>} */
const callers = new Map();
let lastCallId = 0;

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
  callers.get(answer[0])?.(answer[1], answer[2]);
};
