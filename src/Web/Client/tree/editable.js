// Editable elements. The browser rearranges their children as the user types, so from then on the server's are patched
// in a copy. Typing wins: the copy is shown only when no edit is outstanding, and it says something else.

import { loadModule } from '../base/lazy.js';
import { listening } from './nodes.js';

/** @typedef {import('./nodes.js').LiveNode} LiveNode */

/**
 * Elements that the user has typed in, with the server's markup at that time. Null before the first frame, and true once the
 * server has changed it: until then the page may only be listening, and has no value to put back.
 * @type {Map<Element, string | true | null>}
 */
export const typedIn = new Map();

/**
 * A browser ends an empty last line with a break, and types a space that would collapse as a hard one.
 * @param {HTMLElement} element
 */
export function editableText(element) {
  return element.innerText.replace(/\n$/, '').replace(/\xa0/g, ' ');
}

/** @param {EventTarget | null} target That of an input event. */
export function noteTyping(target) {
  if (!(target instanceof HTMLElement) || !target.isContentEditable || target.matches('input, textarea, select') || typedIn.has(target)) return;
  const node = listening.get(target);
  if (node && node.box !== target) return;
  if (node) copyKids(node, node.box = document.createElement('div'));
  loadModule('editable').catch(() => {});
  typedIn.set(target, node ? /** @type {Element} */ (node.box).innerHTML : null);
}

/**
 * @param {LiveNode} node
 * @param {Node} box
 */
function copyKids(node, box) {
  for (const kid of node.kids) {
    const isWhole = kid.box !== kid.dom;
    if (kid.dom) kid.dom = box.appendChild(kid.box ? /** @type {Element} */ (kid.dom.cloneNode(isWhole)) : new Text(kid.text || ''));
    if (kid.dom && kid.id) listening.set(kid.dom, kid);
    if (!isWhole) copyKids(kid, (kid.box = /** @type {Element | null} */ (kid.dom)) || box);
  }
}

export function syncEditables() {
  typedIn.forEach((markup, element) => {
    const node = listening.get(element);
    if (!node) {
      typedIn.delete(element);
      return;
    }
    const copy = /** @type {Element} */ (node.box);
    const isAnswered = markup !== null && markup !== copy.innerHTML;
    typedIn.set(element, isAnswered || copy.innerHTML);
    // A module that fails to load is asked for again after the next frame.
    if (isAnswered) loadModule('editable').then(show => show(element), () => {});
  });
}
