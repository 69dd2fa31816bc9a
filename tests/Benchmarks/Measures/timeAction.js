// Clicks an element of the table page, and gives the milliseconds until the rows changed, with the rows before and after.
async ({ target, clickedRow }) => {
  const tbody = document.getElementById('tbody');
  const rows = () => Array.from(tbody.rows, row => ({ id: row.cells[0].textContent, label: row.querySelector('.lbl').textContent, isSelected: row.classList.contains('danger') }));
  const element = document.getElementById(target) || tbody.rows[clickedRow].querySelector('.' + target);
  const before = rows();

  // The layout and paint of the last action must not fall into this one.
  await new Promise(resolve => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(resolve, 30))));

  return new Promise((resolve, reject) => {
    // Of attributes only class is watched, so the mark that a click is pending does not count as its answer.
    const observer = new MutationObserver(() => {
      const milliseconds = performance.now() - start;
      observer.disconnect();
      resolve(JSON.stringify({ milliseconds, before, after: rows() }));
    });
    observer.observe(tbody, { subtree: true, childList: true, characterData: true, attributeFilter: ['class'] });
    setTimeout(() => reject(new Error('The rows did not change.')), 60000);
    const start = performance.now();
    element.click();
  });
}
