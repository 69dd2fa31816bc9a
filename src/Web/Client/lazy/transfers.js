// Files travel over HTTP beside the socket. The server hears what was chosen, and answers with a ticket for each file it takes.

const client = /** @type {import('../features/onDemand.js').FeatureClient} */ (/** @type {any} */ (window).ActorReactive._client);

const MAX_CHOSEN = 2000;

/** Sends a chosen file, given its ticket. @type {Map<number, (ticket: string) => void>} */
const senders = new Map();
let lastChosen = 0;

client.attributeWatchers.set('data-upload', element => {
  const input = /** @type {HTMLInputElement} */ (element);
  const raise = (/** @type {string} */ type, /** @type {unknown} */ detail) => input.dispatchEvent(new CustomEvent(type, { detail }));
  const offer = () => {
    const chosen = Array.from(input.files || [], file => {
      const id = ++lastChosen;
      const report = () => raise('uploaderror', id);
      senders.delete(id - MAX_CHOSEN);
      senders.set(id, ticket => fetch(new URL('upload', client.script.src), { method: 'POST', body: file, headers: { 'Live-Token': client.token() || '', 'Live-Ticket': ticket } })
        .then(response => response.ok || report(), report));
      return { id, name: file.name, size: file.size, type: file.type };
    });
    if (!chosen.length) return;
    raise('upload', chosen);
    // Emptied, so that the same file can be chosen again.
    input.value = '';
  };
  input.onchange = offer;
  // A file may have been chosen before the socket opened.
  setTimeout(offer);
});

client.commands.upload = (/** @type {[number, string]} */ order) => {
  const send = senders.get(order[0]);
  senders.delete(order[0]);
  if (send) send(order[1]);
};

client.commands.download = (/** @type {string} */ ticket) => {
  // The ticket goes in a cookie, since an address ends up in logs. The id tells downloads apart, other tabs' too.
  const id = Math.random().toString(36).slice(2);
  const address = new URL('download?id=' + id, client.script.src);
  document.cookie = `live-ticket-${id}=${encodeURIComponent(ticket)};path=${address.pathname};max-age=30;samesite=strict`;
  const link = document.createElement('a');
  link.href = address.href;
  link.download = '';
  link.click();
};
