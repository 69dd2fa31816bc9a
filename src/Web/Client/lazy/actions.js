// Focus, select, scroll into view and click, on the server's word.

const client = /** @type {import('../features/onDemand.js').FeatureClient} */ (/** @type {any} */ (window).ActorReactive._client);

client.commands.act = (/** @type {[string, string]} */ order) => {
  const action = order[0];
  const element = document.getElementById(order[1]);
  if (!element) {
    console.warn('ActorReactive: there is no element with the id "' + order[1] + '" to ' + action + '.');
  } else if (action === 'scrollIntoView') {
    element.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  } else if (action === 'click') {
    element.click();
  } else {
    const wasFocused = element === document.activeElement;
    const control = /** @type {HTMLInputElement} */ (element);
    element.focus();
    if (action === 'select') control.select();
    // Someone who is sent to a field with text in it goes on from its end.
    else if (!wasFocused && typeof control.selectionStart === 'number') control.setSelectionRange(control.value.length, control.value.length);
  }
};
