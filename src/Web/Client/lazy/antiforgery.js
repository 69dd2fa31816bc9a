// Gives a plain form that posts to this site its antiforgery token, as Razor's form tag does.

const client = /** @type {import('../features/onDemand.js').FeatureClient} */ (/** @type {any} */ (window).ActorReactive._client);

const formField = client.script.getAttribute('data-field');

/** @type {SubmitEvent | null} */
let submitting = null;

addEventListener('submit', event => {
  submitting = event;
}, true);

// A submit event is over when the browser gathers the fields to send. Before that, it is a script that reads them.
addEventListener('formdata', event => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  const submit = submitting && submitting.target === form ? submitting : null;
  const setting = (/** @type {string} */ name) => (submit && submit.submitter && submit.submitter.getAttribute('form' + name)) || form.getAttribute(name) || '';
  const fields = /** @type {FormDataEvent} */ (event).formData;
  const token = client.antiforgery.token;
  if (formField && token && !(submit && submit.eventPhase) && !fields.has(formField) && /^post$/i.test(setting('method'))
    && new URL(setting('action'), document.baseURI).origin === location.origin && (!client.isGuestOfView || form.closest('live-component'))) {
    fields.set(formField, token);
  }
}, true);
