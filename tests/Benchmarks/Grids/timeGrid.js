// Clicks a button of a grid, and gives the milliseconds until its first row is another, with the ids that it then shows.
async selector => {
  const ids = () => Array.from(document.querySelectorAll('tbody > tr > :first-child'), cell => cell.textContent).join(' ');
  const before = ids();

  // The layout and paint of the last action must not fall into this one.
  await new Promise(resolve => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(resolve, 15))));

  return new Promise((resolve, reject) => {
    const observer = new MutationObserver(() => {
      const milliseconds = performance.now() - start;
      if (ids() === before) return;
      observer.disconnect();
      resolve([String(milliseconds), ids()]);
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    setTimeout(() => reject(new Error('The rows did not change.')), 60000);
    const button = document.querySelector(selector);
    const start = performance.now();
    button.click();
  });
}
