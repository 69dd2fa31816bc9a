// Loads a module of lazy/, which a page that does not need it never downloads.

import { script } from './registry.js';

const RETRY_LOAD_AFTER = 1000;

/** What a module finds in `document.currentScript.client`, since it can import nothing. features/onDemand.js fills it. */
export const lazyClient = {};

/** @type {Record<string, Promise<any>>} */
const lazyModules = {};

/**
 * @param {string} name Its file's name, without the extension.
 * @returns {Promise<any>} What the module put in `document.currentScript.provides`. After a failure, the next call tries again.
 */
export function loadModule(name) {
  lazyModules[name] = lazyModules[name] || new Promise((resolve, reject) => {
    const element = Object.assign(document.createElement('script'), { client: lazyClient, provides: null });
    element.nonce = script.nonce;
    element.src = script.src.replace('/client.js?', '/' + name + '.js?');
    element.onload = element.onerror = event => {
      element.remove();
      if (/** @type {Event} */ (event).type === 'load') {
        resolve(element.provides);
      } else {
        delete lazyModules[name];
        reject(new Error('ActorReactive: ' + name + '.js cannot be loaded.'));
      }
    };
    document.documentElement.appendChild(element);
  });
  return lazyModules[name];
}

/**
 * A break in the link is no error, and must not leave a page without a feature, so this waits it out.
 * @param {string} name
 * @param {(provided: any) => void} use
 * @param {boolean} [mayLapse] Whether it is better left undone than done late.
 */
export function withModule(name, use, mayLapse) {
  loadModule(name).then(use, () => mayLapse || setTimeout(withModule, RETRY_LOAD_AFTER, name, use));
}
