// Makes a row of a list as a copy of the one before it. A browser clones a tree in half the time that building it takes.

import { setListeners } from '../input/events.js';
import { setAttribute } from '../tree/attributes.js';
import { newNode } from '../tree/nodes.js';
import { newRegion } from './build.js';

/** @typedef {import('../tree/nodes.js').LiveNode} LiveNode */

/**
 * Whether two nodes of a frame differ only in their texts, attribute values, handles and region ids.
 * @param {any} code
 * @param {any} other
 * @returns {boolean}
 */
export function isAlike(code, other) {
  return typeof code === typeof other
    && (typeof code !== 'object' || (code[0] === other[0] && code.length === other.length && code.every((/** @type {any} */ item, /** @type {number} */ i) => isAlike(item, other[i]))));
}

/**
 * @param {import('./build.js').Builder} builder
 * @param {any} code
 * @param {LiveNode} up
 * @param {LiveNode} model What `modelCode` made. It is not on the page yet, so no script has changed it.
 * @param {any} modelCode
 * @param {TreeWalker} [walker] Goes through the clone that this node is in.
 * @returns {LiveNode}
 */
export function copy(builder, code, up, model, modelCode, walker) {
  const dom = /** @type {any} */ (model.dom && (walker ? walker.nextNode() : model.dom.cloneNode(true)));
  const node = dom ? newNode(dom, up) : newRegion(builder, code, up);
  let at = 1;
  if (typeof code === 'string') {
    node.text = code;
    if (code !== modelCode) dom.data = code;
    return node;
  }
  if (dom) {
    node.names = model.names;
    node.lists = model.lists;
    for (const name of node.names) {
      if (code[at] !== modelCode[at]) setAttribute(node, name, code[at]);
      at++;
    }
    if (model.id) setListeners(node, code[at++], model.listeners);
    node.box = dom;
    walker ||= document.createTreeWalker(dom);
  }
  node.kids = model.kids.map((kid, i) => copy(builder, code[at + i], node, kid, modelCode[at + i], walker));
  return node;
}
