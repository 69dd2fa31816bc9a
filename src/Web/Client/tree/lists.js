// Attributes that are lists, which the server shares with scripts: a patch changes the server's items and leaves the others.

export const LIST_ATTRIBUTE = /^(class|style|rel|part|aria-(controls|describedby|labelledby|owns))$/;

/**
 * @param {string | null} shown What the element has now.
 * @param {string} before The server's last value.
 * @param {string | null} after Its new one.
 */
export function mergeTokens(shown, before, after) {
  if (!shown || shown === before) return after;
  const lists = [shown, before, after].map(text => /** @type {string[]} */ ((text || '').match(/\S+/g) || []));
  const kept = lists[0].filter(item => lists[2].includes(item) || !lists[1].includes(item));
  return kept.concat(lists[2].filter(item => !lists[1].includes(item) && !kept.includes(item))).join(' ') || after && '';
}

/**
 * A Content-Security-Policy blocks the style attribute, but not the style object.
 * @param {Element} element
 * @param {string} before
 * @param {string | null} after
 */
export function mergeStyle(element, before, after) {
  // A control named "style" hides its form's.
  const style = /** @type {CSSStyleDeclaration} */ (Reflect.get(Object.getPrototypeOf(element), 'style', element));
  const shown = Array.from(style, name => [name, style.getPropertyValue(name), style.getPropertyPriority(name)]);
  const old = shown.length ? document.createElement('i').style : style;
  old.cssText = shown.length ? before : '';
  style.cssText = after || '';
  for (const item of shown) {
    const was = old.getPropertyValue(item[0]);
    if (item[1] !== was && style.getPropertyValue(item[0]) === was) style.setProperty(item[0], item[1], item[2]);
  }
  // Reading it first keeps a browser that writes the attribute lazily from bringing it back.
  if (after === null && !element.getAttribute('style')) element.removeAttribute('style');
}
