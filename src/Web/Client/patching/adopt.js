// When a whole page is sent, finds the nodes already there that it can keep, so that focus, typed text and widgets survive.

import { setAttribute } from '../tree/attributes.js';
import { LIST_ATTRIBUTE } from '../tree/lists.js';
import { isTop } from '../tree/nodes.js';

/** @typedef {import('./build.js').Builder} Builder */
/** @typedef {import('../tree/nodes.js').LiveNode} LiveNode */
/** @typedef {{ next: Node | null, passed: Node[] }} Candidates The existing siblings still to come, and the last few that were skipped. */

const LOOKAHEAD = 16;

/**
 * @param {LiveNode} node
 * @param {Map<Node, LiveNode>} found
 */
export function elementsOf(node, found) {
  if (node.dom && node.box) found.set(node.dom, node);
  for (const kid of node.kids) elementsOf(kid, found);
  return found;
}

/**
 * @param {Builder} builder
 * @param {Candidates | null} candidates
 * @param {string} text
 */
export function adoptText(builder, candidates, text) {
  const old = candidates?.next;
  if (!candidates || !(old instanceof Text) || builder.adopted.has(old)) return null;
  candidates.next = old.nextSibling;
  // Another title means another document, such as the one that says "Loading".
  if (old.data !== text && old.parentNode instanceof HTMLTitleElement) builder.hasStrays = true;
  return old;
}

/**
 * @param {Builder} builder
 * @param {Candidates} candidates
 * @param {string} tag
 * @param {string | null} space
 * @param {(name: string) => string | null} attribute
 */
export function adoptElement(builder, candidates, tag, space, attribute) {
  if (tag === 'body' && !builder.keepsBody) return null;
  const id = attribute('id');
  const identifying = ['id', 'data-hook', 'data-unmanaged', tag === 'script' ? 'src' : tag === 'link' ? 'href' : 'name'];
  const fits = (/** @type {Node | null} */ old) => old instanceof Element && old.localName === tag && old.namespaceURI === space && !builder.adopted.has(old)
    && (isTop(old) || ((!builder.previous || builder.previous.has(old)) && identifying.every(name => old.getAttribute(name) === attribute(name))));

  // The parser puts rows in a tbody of its own making.
  const first = candidates.next;
  if (!builder.previous && first?.firstChild && ((tag === 'tr' && first.nodeName === 'TBODY') || (tag === 'col' && first.nodeName === 'COLGROUP'))) {
    candidates.next = first.firstChild;
    while (first.firstChild) /** @type {Element} */ (first).before(first.firstChild);
  }

  const skipped = [];
  let old = candidates.next;
  for (; old && skipped.length < LOOKAHEAD && !fits(old); old = old.nextSibling) skipped.push(old);
  if (old && fits(old)) {
    candidates.next = old.nextSibling;
    if (skipped.length) candidates.passed = candidates.passed.concat(skipped).slice(-LOOKAHEAD);
  } else {
    builder.hasStrays = true;
    old = candidates.passed.find(fits) || (id && builder.keepsBody ? document.getElementById(id) : null);
    if (!old || !fits(old)) return null;
  }
  builder.adopted.add(old);
  return /** @type {Element} */ (old);
}

/**
 * Works out which items of an element's lists were the server's. Where the first HTML has the very tree that came, none
 * need go, so whatever else is there came from a script. Where it has another, all are taken to be the server's.
 * @param {Builder} builder
 * @param {LiveNode} node
 */
export function adoptLists(builder, node) {
  const element = /** @type {Element} */ (node.dom);
  if (builder.previous) node.lists = (builder.previous.get(element) || node).lists;
  else if (builder.hasStrays && !isTop(element)) node.lists = Object.fromEntries(element.getAttributeNames().filter(name => LIST_ATTRIBUTE.test(name)).map(name => [name, element.getAttribute(name)]));
}

/**
 * Removes what the server had set and now has not. In the first HTML that is a guess: scripts mark html, body and
 * widgets, the user opens details, and "selected" is how HTML says the value of a select.
 * @param {Builder} builder
 * @param {LiveNode} node
 */
export function removeOtherAttributes(builder, node) {
  const element = /** @type {Element} */ (node.dom);
  const before = builder.previous?.get(element);
  const isShared = isTop(element) || node.names.includes('data-hook');
  const owned = before ? before.names
    : isShared ? ['data-early']
      : element.getAttributeNames().filter(name => name !== 'open' && !(name === 'selected' && element.closest('select[value]')));
  for (const name of owned) {
    if (!node.names.includes(name)) setAttribute(node, name, null);
  }
}
