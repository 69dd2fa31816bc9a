// Loads a module of lazy/, which a page that does not need it never downloads.

import { script } from './registry.js';

const RETRY_LOAD_AFTER = 1000;
const LONGEST_FRAME_WAIT = 2000;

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

/** @type {Record<string, unknown>} */
const provisions = {};

/**
 * What a module hands back to those who load it.
 * @param {string} name
 * @param {unknown} provision
 */
export function provide(name, provision) {
  provisions[name] = provision;
}

/**
 * @param {string} name Its file's name, without the extension.
 * @returns {Promise<any>} What the module gave to `provide`. After a failure, the next call tries again.
 */
export function loadModule(name) {
  return lazyModules[name] ||= new Promise((resolve, reject) => {
    const element = document.createElement('script');
    const url = script.src.replace('/client.js?', '/' + name + '.js?');
    try {
      document.documentElement.appendChild(Object.assign(element, { nonce: script.nonce, onload: resolve, onerror: reject, src: url })).remove();
    } catch {
      // The page requires Trusted Types, which do not cover an import. A browser remembers a failed one by its address.
      resolve(import(url + '#' + Date.now()));
    }
  }).then(() => provisions[name], error => {
    delete lazyModules[name];
    throw error;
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
