// Loads a module of lazy/, which a page that does not need it never downloads.

import { script } from './registry.js';

const RETRY_LOAD_AFTER = 1000;
const LONGEST_FRAME_WAIT = 2000;

/** What a module finds in `document.currentScript.client`, since it can import nothing. features/onDemand.js fills it. */
export const lazyClient = {};

/**
 * The modules that act in the very frame that first uses them, so that a field has the focus as it appears and a widget is there
 * for the call that follows. Each is known by a sign in the frame's text. Text that only looks like one costs a needless download.
 * @type {Record<string, RegExp>}
 */
const awaitedModules = {
  actions: /"act"/,
  // The end of a listener whose debounce or throttle is not zero: ["input",1,300,0,""].
  timing: /",\d+,(?!0,0,)\d+,\d+,"[^"]*"\]/,
  drag: /"(data-drag|drop)"/,
  editable: /"contenteditable"/i,
  functions: /"call"/,
  history: /"(arrive|go)"/,
  hooks: /"data-hook"/,
};

/** @type {Record<string, Promise<any>>} */
const lazyModules = {};

/** @type {any} */
let scriptPolicy;

/**
 * @param {string} name Its file's name, without the extension.
 * @returns {Promise<any>} What the module put in `document.currentScript.provides`. After a failure, the next call tries again.
 */
export function loadModule(name) {
  return lazyModules[name] ||= new Promise((resolve, reject) => {
    const element = Object.assign(document.createElement('script'), { client: lazyClient, provides: null });
    element.nonce = script.nonce;
    const url = script.src.replace('/client.js?', '/' + name + '.js?');
    try {
      element.src = url;
    } catch {
      // The page requires Trusted Types.
      element.src = (scriptPolicy ||= /** @type {any} */ (window).trustedTypes.createPolicy('actor-reactive', { createScriptURL: String })).createScriptURL(url);
    }
    element.onload = element.onerror = event => {
      element.remove();
      if (/** @type {Event} */ (event).type === 'load') {
        resolve(element.provides);
      } else {
        delete lazyModules[name];
        reject(event);
      }
    };
    document.documentElement.appendChild(element);
  });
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

/**
 * A module that is slow to come is not waited for: its stand-in takes over.
 * @param {string} text A frame.
 * @returns {Promise<unknown>[]} What the frame must wait for.
 */
export function loadModulesFor(text) {
  const loads = [];
  for (const name in awaitedModules) {
    if (!awaitedModules[name].test(text)) continue;
    delete awaitedModules[name];
    loads.push(new Promise(resolve => {
      withModule(name, resolve);
      setTimeout(resolve, LONGEST_FRAME_WAIT);
    }));
  }
  return loads;
}
