// Gives a plain form that posts to this site its antiforgery token, as Razor's form tag does.

import { isGuestOfView, script } from '../base/registry.js';
import { formToken } from '../session/visit.js';

const formField = script.getAttribute('data-field');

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
  if (formField && formToken && !(submit && submit.eventPhase) && !fields.has(formField) && /^post$/i.test(setting('method'))
    && new URL(setting('action'), document.baseURI).origin === location.origin && (!isGuestOfView || form.closest('live-component'))) {
    fields.set(formField, formToken);
  }
}, true);
