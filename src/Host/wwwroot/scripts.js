// The browser's half of ScriptsPage.cs.

ActorReactive.functions.timeZone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;

ActorReactive.hook('chart', { mount: drawBars, update: drawBars });

ActorReactive.hook('words', {
  mount(element) {
    const [input, output] = element.children;
    input.addEventListener('input', async () => {
      output.textContent = await ActorReactive.call('countWords', input.value).then(count => `Words: ${count}`, error => error.message);
    });
  },
});

/**
 * @param {Element} chart
 * @param {number[]} heights From 0 to 10.
 */
function drawBars(chart, heights) {
  heights.forEach((height, index) => {
    const bar = chart.querySelectorAll('button')[index] || chart.appendChild(document.createElement('button'));
    bar.textContent = String(height);
    bar.style.height = `${height * 10}%`;
    bar.onclick = () => chart.dispatchEvent(new CustomEvent('pick', { detail: index }));
  });
}
