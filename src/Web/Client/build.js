// Turns the nodes of a frame into DOM. When the whole page is sent, it adopts the elements already there,
// so that focus, typed text and widgets survive.

import { setAttribute, showOnUnboundControl } from './attributes.js';
import { noteIfEdited } from './controls.js';
import { setListeners } from './events.js';
import { arrange, domsOf, isTop, newNode, ourTopNodes, regions } from './nodes.js';

/** @typedef {import('./nodes.js').LiveNode} LiveNode */
/** @typedef {{ next: Node | null }} Candidates The existing siblings that have not been passed yet. */

/**
 * @typedef {object} Builder
 * @property {import('./wire.js').Shape[]} shapes Those that the frame has defined so far.
 * @property {Set<Node>} adopted
 * @property {boolean} keepsBody
 * @property {boolean} isFirstHtml
 * @property {HTMLElement | null} autofocus
 */

const HTML_SPACE = 'http://www.w3.org/1999/xhtml';
const SVG_SPACE = 'http://www.w3.org/2000/svg';
const MATH_SPACE = 'http://www.w3.org/1998/Math/MathML';
const LOOKAHEAD = 16;

/**
 * @param {Builder} builder
 * @param {import('./wire.js').NodeCode} code
 * @param {LiveNode | null} up
 * @param {Element | null} parent
 * @param {Candidates | null} candidates
 * @returns {LiveNode}
 */
export function build(builder, code, up, parent, candidates) {
  let node;
  if (typeof code === 'string') {
    node = newNode(adoptText(candidates, code) || document.createTextNode(code), up);
    node.text = code;
  } else if (typeof code[0] === 'number' && code[0] < 0) {
    node = newNode(null, up);
    node.id = -code[0];
    regions.set(node.id, node);
    buildKids(builder, code, 1, node, parent, candidates);
  } else {
    node = buildElement(builder, code, up, parent, candidates);
  }
  if (node.dom && parent && (parent.localName === 'body' || parent.localName === 'head' || parent.localName === 'html')) ourTopNodes.add(node.dom);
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
  const old = parent ? candidates && adoptElement(builder, candidates, tag, name => (names.includes(name) ? code[names.indexOf(name) + 1] : null)) : document.documentElement;
  const element = old || createElement(tag, /** @type {Element} */ (parent));
  const node = newNode(element, up);
  if (listeners.length) setListeners(node, code[names.length + 1], listeners);
  if (old) {
    if (builder.isFirstHtml) noteIfEdited(node);
    removeOtherAttributes(node, names);
  }
  for (let i = 0; i < names.length; i++) {
    const name = names[i];
    // Setting an attribute again can reload a frame or a video.
    const isPlain = name !== 'style' && name !== 'value' && name !== 'checked' && !name.startsWith('data-');
    if (!old || !isPlain || old.getAttribute(name) !== code[i + 1]) setAttribute(node, name, code[i + 1]);
  }

  // What a widget owns, and what must stay inert, is patched in a copy that is never shown.
  const isUnmanaged = names.includes('data-unmanaged');
  const isApart = isUnmanaged || tag === 'noscript';
  const box = isApart ? document.createDocumentFragment() : element instanceof HTMLTemplateElement ? element.content : element;
  node.box = box;
  buildKids(builder, code, names.length + (listeners.length ? 2 : 1), node, element, old && !isApart ? { next: box.firstChild } : null);
  if (old) {
    arrange(node, builder.isFirstHtml);
  } else {
    for (const dom of domsOf(node.kids)) box.appendChild(dom);
    if (isUnmanaged) element.appendChild(box.cloneNode(true));
    if (names.includes('autofocus')) builder.autofocus = /** @type {HTMLElement} */ (element);
  }
  const showsValue = names.includes('value') && (tag === 'select' || tag === 'textarea');
  if (showsValue) showOnUnboundControl(node, 'value', code[names.indexOf('value') + 1]);
  return node;
}

/**
 * Gives an element the namespace that the HTML parser would.
 * @param {string} tag
 * @param {Element} parent
 */
function createElement(tag, parent) {
  const outer = parent.namespaceURI;
  const isInHtml = outer === HTML_SPACE
    || (outer === SVG_SPACE
      ? /^(foreignObject|desc|title)$/.test(parent.localName)
      : parent.localName === 'annotation-xml'
        ? tag === 'svg' || /^(text\/html|application\/xhtml\+xml)$/i.test(parent.getAttribute('encoding') || '')
        : /^(m[ions]|mtext)$/.test(parent.localName) && tag !== 'mglyph' && tag !== 'malignmark');
  const space = !isInHtml ? outer : tag === 'svg' ? SVG_SPACE : tag === 'math' ? MATH_SPACE : null;
  return space ? document.createElementNS(space, tag) : document.createElement(tag);
}

/**
 * @param {Candidates | null} candidates
 * @param {string} text
 */
function adoptText(candidates, text) {
  const old = candidates && candidates.next;
  if (!candidates || !(old instanceof Text)) return null;
  candidates.next = old.nextSibling;
  if (old.data !== text) old.data = text;
  return old;
}

/**
 * @param {Builder} builder
 * @param {Candidates} candidates
 * @param {string} tag
 * @param {(name: string) => string | null} attribute
 */
function adoptElement(builder, candidates, tag, attribute) {
  if (tag === 'body' && !builder.keepsBody) return null;
  const id = attribute('id');
  const identifying = tag === 'script' ? 'src' : tag === 'link' ? 'href' : /^(input|select|textarea)$/.test(tag) ? 'name' : 'id';
  const fits = (/** @type {Node | null} */ old) => old instanceof Element && old.localName === tag && !builder.adopted.has(old)
    && (isTop(old) || (old.getAttribute('id') === id && old.getAttribute(identifying) === attribute(identifying)));

  // The parser puts rows in a tbody of its own making.
  const first = candidates.next;
  if (first instanceof Element && first.firstChild && ((tag === 'tr' && first.localName === 'tbody') || (tag === 'col' && first.localName === 'colgroup'))) {
    candidates.next = first.firstChild;
    first.replaceWith(...first.childNodes);
  }

  let old = candidates.next;
  for (let i = 0; old && i < LOOKAHEAD && !fits(old); i++) old = old.nextSibling;
  if (old && fits(old)) candidates.next = old.nextSibling;
  else old = id && builder.keepsBody ? document.getElementById(id) : null;
  if (!old || !fits(old)) return null;
  builder.adopted.add(old);
  return /** @type {Element} */ (old);
}

/**
 * Scripts and extensions mark html and body, and the user opens details, so those are left alone.
 * @param {LiveNode} node
 * @param {string[]} names
 */
function removeOtherAttributes(node, names) {
  const element = /** @type {Element} */ (node.dom);
  const owned = ownAttributes.get(element);
  const isShared = isTop(element) || element.hasAttribute('data-hook');
  for (const name of element.getAttributeNames()) {
    if (!names.includes(name) && name !== 'open' && (isShared ? name === 'data-early' || (owned && owned.includes(name)) : name !== 'data-pending')) setAttribute(node, name, null);
  }
  if (isShared) ownAttributes.set(element, names);
}

/** @type {WeakMap<Element, string[]>} */
const ownAttributes = new WeakMap();
