// Shows the server's content in an editable element that the user has typed in. tree/editable.js keeps that content in a copy.

const client = /** @type {import('../features/onDemand.js').FeatureClient} */ (/** @type {any} */ (document.currentScript).client);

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
 * @param {import('../tree/nodes.js').LiveNode} node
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

Object.assign(/** @type {HTMLScriptElement} */ (document.currentScript), { provides: showIfSettled });
