// Keeps the server's content of an editable element in a copy once the user has typed in it, and shows that copy when it may.

const client = /** @type {import('../features/onDemand.js').FeatureClient} */ (/** @type {any} */ (window).ActorReactive._client);

/** @typedef {import('../tree/nodes.js').LiveNode} LiveNode */

let hasNodes = client.isLive();

/** @param {HTMLElement} element */
function setApart(element) {
  const node = client.listening.get(element);
  if (client.typedIn.has(element) || (node && node.box !== element)) return;
  if (node) copyKids(node, node.box = document.createElement('div'));
  client.typedIn.set(element, node ? /** @type {Element} */ (node.box).innerHTML : null);
}

/**
 * @param {LiveNode} node
 * @param {Node} box
 */
function copyKids(node, box) {
  for (const kid of node.kids) {
    const isWhole = kid.box !== kid.dom;
    if (kid.dom) kid.dom = box.appendChild(kid.box ? /** @type {Element} */ (kid.dom.cloneNode(isWhole)) : new Text(kid.text || ''));
    if (kid.dom && kid.id) client.listening.set(kid.dom, kid);
    if (!isWhole) copyKids(kid, (kid.box = /** @type {Element | null} */ (kid.dom)) || box);
  }
}

function syncEditables() {
  client.typedIn.forEach((markup, element) => {
    const node = client.listening.get(element);
    if (!node) {
      client.typedIn.delete(element);
      return;
    }
    const copy = /** @type {Element} */ (node.box);
    const isAnswered = markup !== null && markup !== copy.innerHTML;
    client.typedIn.set(element, isAnswered || copy.innerHTML);
    // After the frame's commands, one of which may move the focus.
    if (isAnswered) queueMicrotask(() => showIfSettled(/** @type {HTMLElement} */ (element)));
  });
}

/** @param {HTMLElement} element */
function showIfSettled(element) {
  const node = client.listening.get(element);
  if (!node || !client.typedIn.has(element) || client.isHeld(element)) return;
  const copy = /** @type {Element} */ (node.box);
  if (copy.innerHTML !== element.innerHTML && (copy.firstElementChild || copy.textContent !== client.editableText(element))) {
    client.typedIn.delete(element);
    showCopy(node, element);
  }
}

/**
 * @param {LiveNode} node
 * @param {Element} element
 */
function showCopy(node, element) {
  const selection = /** @type {Selection} */ (getSelection());
  const before = new Range();
  const old = element.textContent || '';
  const hasCaret = element.contains(selection.focusNode);
  before.selectNodeContents(element);
  if (hasCaret) before.setEnd(/** @type {Node} */ (selection.focusNode), selection.focusOffset);
  let at = before.toString().length;
  node.box = element;
  client.arrange(node);
  at = client.movedCaret(at, old, element.textContent || '');
  const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  while (hasCaret && texts.nextNode() && at >= 0) {
    const length = /** @type {Text} */ (texts.currentNode).length;
    if (at <= length) selection.collapse(texts.currentNode, at);
    at -= length;
  }
}

client.editables.setApart = setApart;
client.afterFrame.push(() => {
  hasNodes = true;
  syncEditables();
});
addEventListener('compositionend', () => hasNodes && setTimeout(syncEditables), true);
if (hasNodes) syncEditables();
