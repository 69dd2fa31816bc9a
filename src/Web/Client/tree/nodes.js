// The server's tree as the client keeps it. Patches address this tree, never the DOM, so nodes that an
// extension adds cannot shift an index, and what it removes or wraps can be put back.

/**
 * @typedef {object} LiveNode
 * @property {Element | Text | null} dom Null for a region.
 * @property {Element | DocumentFragment | null} box Where an element's children go; null for text and regions.
 * @property {LiveNode | null} up
 * @property {LiveNode[]} kids
 * @property {number} id A region's id, or the handle of an element with listeners.
 * @property {string[]} names The attributes that the server has set, as opposed to scripts and the user.
 * @property {Record<string, string | null> | null} lists The server's values of the attributes that are lists.
 * @property {import('../base/wire.js').Listener[]} listeners
 * @property {string | null} text A text node's text, or the server's value of a bound control.
 */

/** @type {Map<number, LiveNode>} */
export const regions = new Map();

/** The nodes of elements that have listeners. @type {WeakMap<EventTarget, LiveNode>} */
export const listening = new WeakMap();

/** @type {Set<LiveNode>} */
export const windowListeners = new Set();

/** Our own children of html, head and body, where extensions and widgets keep theirs too. @type {WeakSet<Node>} */
export const ourTopNodes = new WeakSet();

/** @type {any[]} */
const NONE = [];

/**
 * @param {LiveNode['dom']} dom
 * @param {LiveNode | null} up
 * @returns {LiveNode}
 */
export function newNode(dom, up) {
  return { dom, box: null, up, kids: NONE, id: 0, names: NONE, lists: null, listeners: NONE, text: null };
}

/**
 * The nearest element at or above a node; null above the root element.
 * @param {LiveNode | null} node
 */
export function hostOf(node) {
  while (node && !node.box) node = node.up;
  return node;
}

/** @param {LiveNode} node */
export function regionOf(node) {
  while (node.dom) node = /** @type {LiveNode} */ (node.up);
  return node;
}

/** @param {Node} box */
export function isTop(box) {
  return /^(HTML|HEAD|BODY)$/.test(box.nodeName);
}

/**
 * The DOM nodes that some nodes stand for, with regions flattened.
 * @param {LiveNode[]} nodes
 * @param {(Element | Text)[]} found
 */
export function domsOf(nodes, found = []) {
  for (const node of nodes) {
    if (node.dom) found.push(node.dom);
    else domsOf(node.kids, found);
  }
  return found;
}

/**
 * @param {LiveNode} node
 * @returns {Node | null}
 */
export function firstDom(node) {
  let dom = /** @type {Node | null} */ (node.dom);
  for (let i = 0; !dom && i < node.kids.length; i++) dom = firstDom(node.kids[i]);
  return dom;
}

/**
 * The DOM node that follows a node's children, or null if they end their element.
 * @param {LiveNode} node
 * @returns {Node | null}
 */
export function domAfterKids(node) {
  if (node.box || !node.up) return null;
  const siblings = node.up.kids;
  for (let i = siblings.indexOf(node) + 1; i < siblings.length; i++) {
    const dom = firstDom(siblings[i]);
    if (dom) return dom;
  }
  return domAfterKids(node.up);
}

/**
 * Drops a node that has left the page. Its region id or element may already belong to a newer node.
 * @param {LiveNode} node
 */
export function forget(node) {
  if (!node.dom) {
    if (regions.get(node.id) === node) regions.delete(node.id);
  } else if (node.id) {
    windowListeners.delete(node);
    if (listening.get(node.dom) === node) listening.delete(node.dom);
  }
  node.kids.forEach(forget);
}

/**
 * Inserts or moves. Where the browser can, a moved node keeps its focus, scroll position and frames.
 * @param {Node} box
 * @param {Node} dom
 * @param {Node | null} before
 */
export function place(box, dom, before) {
  const mover = /** @type {{ moveBefore?: Node['insertBefore'] }} */ (box);
  if (dom.isConnected && box.isConnected && mover.moveBefore) mover.moveBefore(dom, before);
  else box.insertBefore(dom, before);
}

/**
 * Not dom.remove(), which a form's control named "remove" hides.
 * @param {Node} dom
 */
export function takeOff(dom) {
  dom.parentNode?.removeChild(dom);
}

/**
 * Whether a node is where and as the client left it. A translator replaces text nodes, and a highlighter splits them.
 * @param {LiveNode} node
 * @param {Node | null} box
 * @returns {boolean}
 */
export function isIntact(node, box) {
  if (!node.dom) return node.kids.every(kid => isIntact(kid, box));
  return node.dom.parentNode === box && (node.box !== null || node.dom.nodeValue === node.text);
}

/** @param {LiveNode} node */
function restoreText(node) {
  if (!node.dom) node.kids.forEach(restoreText);
  else if (!node.box && node.dom.nodeValue !== node.text) node.dom.nodeValue = node.text;
}

/**
 * Makes an element's DOM children match its node.
 * @param {LiveNode} host
 * @param {boolean} [hasStrays] Whether unknown elements may be left over from the first HTML.
 */
export function arrange(host, hasStrays) {
  const box = /** @type {Element} */ (host.box);
  const wanted = domsOf(host.kids);
  host.kids.forEach(restoreText);
  const kept = new Set(/** @type {Node[]} */ (wanted));
  for (const child of [...box.childNodes]) {
    const isGuest = isTop(box) && !ourTopNodes.has(child) && child.nodeName !== 'BODY' && child.nodeType === 1
      && (!hasStrays || box.nodeName === 'HTML' || /-|^(SCRIPT|STYLE|LINK|IFRAME)$/.test(child.nodeName));
    if (!kept.has(child) && !isGuest) takeOff(child);
  }
  let at = /** @type {Node | null} */ (box.firstChild);
  for (const dom of wanted) {
    while (at && !kept.has(at)) at = at.nextSibling;
    if (at === dom) at = at.nextSibling;
    else place(box, dom, at);
  }
}

/**
 * Puts a node back on the page if something else took it, or an ancestor, off.
 * @param {LiveNode | null} node
 */
export function reattach(node) {
  while (node?.dom && !node.dom.isConnected) {
    const host = hostOf(node.up);
    if (host && node.dom.parentNode !== host.box) arrange(host);
    node = host;
  }
}
