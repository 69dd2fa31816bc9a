// Turns the nodes of a frame into DOM.

import { attributeWatchers, isGuestOfView } from '../base/registry.js';
import { setListeners } from '../input/events.js';
import { refitSlider, setAttribute, showOnUnboundControl } from '../tree/attributes.js';
import { isBoundBy, noteIfEdited } from '../tree/controls.js';
import { typedIn } from '../tree/editable.js';
import { LIST_ATTRIBUTE } from '../tree/lists.js';
import { arrange, domsOf, newNode, ourTopNodes, regions } from '../tree/nodes.js';
import { adoptElement, adoptLists, adoptText, removeOtherAttributes } from './adopt.js';

/** @typedef {import('../tree/nodes.js').LiveNode} LiveNode */
/** @typedef {import('./adopt.js').Candidates} Candidates */

/**
 * @typedef {object} Builder
 * @property {import('../base/wire.js').Shape[]} shapes Those that the frame has defined so far.
 * @property {number} lastRegion The id of the last region that it has made.
 * @property {Set<Node>} adopted
 * @property {Map<Node, LiveNode> | null} previous The elements of the tree being replaced; null over the first HTML.
 * @property {boolean} keepsBody
 * @property {boolean} hasStrays Whether the HTML, as parsed, has turned out to differ from the tree.
 * @property {boolean} isCopyable Cleared on building an element of which a clone would not be a true copy.
 * @property {HTMLElement | null} autofocus
 */

const HTML_SPACE = 'http://www.w3.org/1999/xhtml';
const SVG_SPACE = 'http://www.w3.org/2000/svg';
const MATH_SPACE = 'http://www.w3.org/1998/Math/MathML';

// Elements that have no state beyond their attributes and children, load nothing, and are not a script's.
const COPYABLE_TAG = /^([abip]|t[rdh]|[uo]l|li|h\d|div|span|button|label|small|strong)$/;
const UNCOPYABLE_ATTRIBUTE = /^(is|style|value|checked|data-unmanaged)$/;

/**
 * @param {Builder} builder
 * @param {import('../base/wire.js').NodeCode} code
 * @param {LiveNode | null} up
 * @param {Element | null} parent
 * @param {Candidates | null} candidates
 * @returns {LiveNode}
 */
export function build(builder, code, up, parent, candidates) {
  let node;
  if (typeof code === 'string') {
    node = newNode(adoptText(builder, candidates, code) || document.createTextNode(code), up);
    node.text = code;
  } else if (typeof code[0] === 'string' || code[0] < 0) {
    node = newRegion(builder, code, up);
    buildKids(builder, code, 1, node, parent, candidates);
  } else {
    node = buildElement(builder, code, up, parent, candidates);
  }
  // A search by id, or along siblings that have moved, could otherwise find a node that was made a moment ago.
  if (node.dom && candidates) builder.adopted.add(node.dom);
  if (node.dom && parent && (parent.localName === 'body' || parent.localName === 'head' || parent.localName === 'html')) ourTopNodes.add(node.dom);
  return node;
}

/**
 * @param {Builder} builder
 * @param {any[]} code
 * @param {LiveNode | null} up
 */
export function newRegion(builder, code, up) {
  const node = newNode(null, up);
  node.id = builder.lastRegion = typeof code[0] === 'string' ? builder.lastRegion + +code[0] : -code[0];
  regions.set(node.id, node);
  return node;
}

/**
 * @param {Builder} builder
 * @param {any[]} code
 * @param {number} start
 * @param {LiveNode} node
 * @param {Element | null} parent
 * @param {Candidates | null} candidates
 */
function buildKids(builder, code, start, node, parent, candidates) {
  if (start < code.length) node.kids = [];
  for (let i = start; i < code.length; i++) node.kids.push(build(builder, code[i], node, parent, candidates));
}

/**
 * @param {Builder} builder
 * @param {any[]} code
 * @param {LiveNode | null} up
 * @param {Element | null} parent
 * @param {Candidates | null} candidates
 */
function buildElement(builder, code, up, parent, candidates) {
  const shape = builder.shapes[typeof code[0] === 'number' ? code[0] : builder.shapes.push(code[0]) - 1];
  const tag = shape[0];
  const names = shape[1];
  const listeners = shape[2];
  const attribute = (/** @type {string} */ name) => (names.includes(name) ? code[names.indexOf(name) + 1] : null);
  // In a view, what the session has around its components stands for nothing, and each of those is found by its id.
  if (isGuestOfView && !parent && tag !== 'live-component') {
    const frame = newNode(null, up);
    buildKids(builder, code, names.length + 1, frame, null, null);
    return frame;
  }
  const space = parent ? namespaceOf(tag, parent) : HTML_SPACE;
  const old = parent ? candidates && adoptElement(builder, candidates, tag, space, attribute) : isGuestOfView ? document.getElementById(attribute('id')) : document.documentElement;
  const element = old || createElement(tag, space, attribute('is'));
  const node = newNode(element, up);
  if (listeners.length) setListeners(node, code[names.length + 1], listeners);
  const oldValue = old?.getAttribute('value');
  node.names = names;
  if (old) {
    if (!builder.previous) noteIfEdited(node);
    adoptLists(builder, node);
    removeOtherAttributes(builder, node);
  }
  for (let i = 0; i < names.length; i++) {
    const name = names[i];
    if (UNCOPYABLE_ATTRIBUTE.test(name) || attributeWatchers.has(name)) builder.isCopyable = false;
    // Setting an attribute again can reload a frame or a video.
    const isPlain = !LIST_ATTRIBUTE.test(name) && name !== 'value' && name !== 'checked' && !name.startsWith('data-');
    // A browser hides the nonce of an element that it has parsed.
    if (!old || !isPlain || (name !== 'nonce' && old.getAttribute(name) !== code[i + 1])) setAttribute(node, name, code[i + 1]);
  }
  if (!COPYABLE_TAG.test(tag)) builder.isCopyable = false;
  if (tag === 'input') refitSlider(node);
  // Only the parser acts on this attribute.
  if (!old && element instanceof HTMLMediaElement) element.muted = names.includes('muted');

  // What a widget owns, and what must stay inert, is patched in a copy that is never shown.
  const isUnmanaged = names.includes('data-unmanaged');
  const hasValue = names.includes('value');
  const isTypedIn = old && listeners.length && typedIn.has(old);
  const isApart = isUnmanaged || isTypedIn || tag === 'noscript' || (hasValue && tag === 'textarea');
  const box = isTypedIn ? document.createElement('div') : isApart ? document.createDocumentFragment() : element instanceof HTMLTemplateElement ? element.content : element;
  node.box = box;
  // Under a new element there are no candidates by place, but a descendant may still be found by its id.
  const inner = !isApart && (old || (candidates && builder.keepsBody)) ? { next: box.firstChild, passed: [] } : null;
  buildKids(builder, code, names.length + (listeners.length ? 2 : 1), node, element, inner);
  if (old) {
    arrange(node, builder.hasStrays && !builder.previous);
  } else {
    for (const dom of domsOf(node.kids)) box.appendChild(dom);
    if (isUnmanaged) element.appendChild(box.cloneNode(true));
    if (!builder.autofocus && names.includes('autofocus')) builder.autofocus = /** @type {HTMLElement} */ (element);
    // What a reset button goes back to, as it would had the control come in the HTML.
    if (hasValue && isBoundBy(node, 'value')) /** @type {HTMLInputElement} */ (element).defaultValue = node.text || '';
  }
  if (hasValue && (old ? builder.previous && oldValue !== old.getAttribute('value') : tag === 'select')) showOnUnboundControl(node, 'value');
  return node;
}

/**
 * @param {string} tag
 * @param {string | null} space
 * @param {string | null} is The custom element that extends it, which cannot be set later.
 */
function createElement(tag, space, is) {
  const element = space === HTML_SPACE ? document.createElement(tag, is ? { is } : undefined) : document.createElementNS(space, tag);
  // Scripts then run in order, as parsed ones do, unless their async attribute is set.
  if (tag === 'script') /** @type {HTMLScriptElement} */ (element).async = false;
  return element;
}

/**
 * Hands an element's content to a widget, or takes it back, as its attributes now say.
 * @param {LiveNode} node
 */
export function changeOwner(node) {
  const element = /** @type {Element} */ (node.dom);
  const isUnmanaged = node.names.includes('data-unmanaged');
  node.box = isUnmanaged ? document.createDocumentFragment() : element;
  arrange(node);
  if (isUnmanaged) element.replaceChildren(node.box.cloneNode(true));
}

/**
 * The namespace that the HTML parser would give an element.
 * @param {string} tag
 * @param {Element} parent
 */
function namespaceOf(tag, parent) {
  const outer = parent.namespaceURI;
  const isInHtml = outer === HTML_SPACE
    || (outer === SVG_SPACE
      ? /^(foreignObject|desc|title)$/.test(parent.localName)
      : parent.localName === 'annotation-xml'
        ? tag === 'svg' || /^(text\/html|application\/xhtml\+xml)$/i.test(parent.getAttribute('encoding') || '')
        : /^(m[ions]|mtext)$/.test(parent.localName) && tag !== 'mglyph' && tag !== 'malignmark');
  return !isInHtml ? outer : tag === 'svg' ? SVG_SPACE : tag === 'math' ? MATH_SPACE : HTML_SPACE;
}
