// Editable elements. The browser rearranges their children as the user types, so from then on the server's are patched
// in a copy. Typing wins: the copy is shown only when no edit is outstanding, and it says something else.

import { withModule } from '../base/lazy.js';
import { listening } from './nodes.js';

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

/** lazy/editable.js puts its own function here. The first frame makes the copy of an element that has no node yet. */
export const editables = {
  setApart: (/** @type {HTMLElement} */ element) => {
    if (!listening.get(element)) typedIn.set(element, null);
    withModule('editable', () => editables.setApart(element));
  },
};

/** @param {EventTarget | null} target That of an input event. */
export function noteTyping(target) {
  if (target instanceof HTMLElement && target.isContentEditable && !target.matches('input, textarea, select')) editables.setApart(target);
}
